package asianmc.report;

import org.knowm.xchart.internal.chartpart.Chart;

/** A drawing that is ready to be rendered. */
record Plot(String name, String title, Chart<?, ?> chart) {}
