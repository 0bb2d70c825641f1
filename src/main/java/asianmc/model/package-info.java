/**
 * How prices move: a model turns draws into prices, or into volatility paths given which the price
 * is lognormal. Each declares what it is capable of by the types that it implements.
 */
@NullMarked
package asianmc.model;

import org.jspecify.annotations.NullMarked;
