package asianmc.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import asianmc.job.files.Book;
import asianmc.support.Jobs;
import asianmc.support.Prices;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class BookTest {
  private static final String JOB =
      "valuation_date = 2026-12-21\nrate = 0.05\nfixings = 4\ntype = \"call\"\n";
  private static final String CLEAN =
      "id,quantity,type,spot,strike,volatility,maturity,desk\n"
          + "Zo\u00eb,1500,put,1250.5,1250,0.25,2027-03-04,oil\n"
          + "b,-20,,80,79.125,0.3,2027-06-15,gas\n";

  /** All that a book says, in a form that can be compared. */
  private static List<String> meaning(String job, byte[] file) {
    Job read = Jobs.withBook(JOB + job, file);
    JobPlan.of(read);
    Book book = read.book();
    return IntStream.range(0, book.size())
        .mapToObj(
            k ->
                book.id(k)
                    + book.quantity(k)
                    + read.point(k).effort().stream()
                    + book.trade(k).otherCells())
        .toList();
  }

  private static List<String> meaning(String text) {
    return meaning("", text.getBytes(UTF_8));
  }

  static Stream<String> forms() {
    String german = CLEAN.replace(',', ';').replace('.', ',');
    return Stream.of(
        "\uFEFF" + CLEAN,
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace('\n', '\r'),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(",", " , "),
        CLEAN.replaceAll("[^,\n]+", "\"$0\""),
        "Trades, as of today\n\n,,,\n" + CLEAN.replace("\nb", "\n,,,,\nb") + "\n\n",
        CLEAN.replace("\n", ",,\n"),
        CLEAN.replaceAll("(?m)^", ","),
        CLEAN + "Total,1480,,,,,,\n",
        CLEAN.replace("volatility", " Volatility ").replace("put", "PUT"),
        CLEAN.replace("0.25", "25%").replace("0.3", "30.0 %"),
        CLEAN
            .replace("1250.5", "\"1,250.50\"")
            .replace(",1250,", ",\"1,250\",")
            .replace("-20", "(20)"),
        CLEAN.replace("1250.5", "$1250.5").replace("-20", "\u221220"),
        CLEAN.replace("put", "\uff50\uff55\uff54").replace("80", "\uff18\uff10"),
        "sep=;\n" + german,
        german.replace("1250", "1.250"),
        german.replace("1500", "1\u00a0500"),
        CLEAN.replace("2027-03-04", "04/03/2027").replace("2027-06-15", "15/06/2027"),
        CLEAN.replace("2027-03-04", "3/4/27").replace("2027-06-15", "6/15/27"),
        CLEAN.replace("2027-03-04", "04.03.2027").replace("2027-06-15", "15-Jun-27"),
        CLEAN
            .replace("2027-03-04", "\"March 4, 2027\"")
            .replace("2027-06-15", "2027-06-15 00:00:00"),
        CLEAN.replace("2027-03-04", "46450").replace("2027-06-15", "20270615"));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void everyOrdinaryFormReadsAsTheCleanFile(String form) {
    assertThat(meaning(form)).isEqualTo(meaning(CLEAN));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
  void everyOrdinaryEncodingReadsAsTheCleanFile(String charset) {
    assertThat(meaning("", CLEAN.getBytes(Charset.forName(charset)))).isEqualTo(meaning(CLEAN));
  }

  @Test
  void aWorkbookReadsAsTheCleanFile() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
      workbook.newWorksheet("Notes").value(0, 0, "nothing here");
      Worksheet sheet = workbook.newWorksheet("Trades");
      sheet.value(0, 0, "A title");
      List<String> lines = CLEAN.lines().toList();
      for (int row = 0; row < lines.size(); row++) {
        String[] cells = lines.get(row).split(",");
        for (int column = 0; column < cells.length; column++) {
          put(sheet, row + 2, column, cells[column]);
        }
      }
    }
    assertThat(meaning("decimal_mark = \"comma\"", bytes.toByteArray())).isEqualTo(meaning(CLEAN));
  }

  private static void put(Worksheet sheet, int row, int column, String text) {
    if (text.startsWith("2027-")) {
      sheet.value(row, column, LocalDate.parse(text));
      sheet.style(row, column).format("dd/mm/yyyy").set();
    } else if (text.matches("-?[\\d.]+")) {
      sheet.value(row, column, Double.parseDouble(text));
    } else if (!text.isEmpty()) {
      sheet.value(row, column, text);
    }
  }

  @Test
  void anAmbiguousCellNamesTheKeyThatSettlesIt() {
    String dates = CLEAN.replace("2027-03-04", "03/04/2027");
    assertThatThrownBy(() -> meaning(dates)).hasMessageContainingAll("book.csv:2", "date_order");
    assertThat(meaning("date_order = \"mdy\"", dates.getBytes(UTF_8))).isEqualTo(meaning(CLEAN));
    String numbers = "id;spot;strike;volatility;maturity\na;1,250;1250;20%;1\n";
    assertThatThrownBy(() -> meaning(numbers))
        .hasMessageContainingAll("book.csv:2", "decimal_mark");
    assertThat(meaning("decimal_mark = \"point\"", numbers.getBytes(UTF_8)))
        .isEqualTo(meaning(numbers.replace("1,250", "1250")));
  }

  @ParameterizedTest
  @CsvSource({
    "strike,strke,strike",
    "volatility,Vol,volatility",
    "volatility,Volatility (%),volatility",
    "quantity,notional,quantity",
    "quantity,quantiy,quantity"
  })
  void aColumnThatLooksLikeAKeyIsAnError(String right, String wrong, String meant) {
    assertThatThrownBy(() -> meaning(CLEAN.replace(right, wrong)))
        .hasMessageContainingAll("book.csv:1", "did you mean \"" + meant);
  }

  @ParameterizedTest
  @ValueSource(strings = {"date", "book", "name", "trader", "notes", "side"})
  void otherColumnsPassThrough(String title) {
    assertThat(meaning(CLEAN.replace("desk", title))).isEqualTo(meaning(CLEAN));
  }

  @Test
  void invalidRowsAreListedTogetherOrPricedAround(@TempDir Path folder) throws IOException {
    byte[] book =
        (CLEAN
                + "c,1,call,80,-5,0.3,1,x\n\n"
                + "d,1,call,80,80,0,3,1,x\n"
                + "e,1,call,80,80,0.3,2020-01-01,x\n")
            .getBytes(UTF_8);
    assertThatThrownBy(() -> meaning("", book))
        .hasMessageContainingAll(
            "book.csv:4: strike must not be negative, but is -5",
            "book.csv:6: the row has more cells",
            "book.csv:7: maturity 2020-01-01 is before",
            "--keep-going");
    Job job = Jobs.withBook(JOB + "keep_going = true\npaths = 640", book);
    Jobs.results(job, Jobs.priced(job), folder);
    assertThat(
            Prices.rows(folder.resolve("results.csv")).stream()
                .map(row -> row.get("price").isEmpty() + " " + row.get("error").split(":")[0]))
        .containsExactly("false ", "false ", "true line 4", "true line 6", "true line 7");
  }

  @Test
  void aWorkbookThatUnpacksToTooMuchIsRefused() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(1);
      zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
      for (int megabyte = 0; megabyte < 1100; megabyte++) {
        zip.write(new byte[1 << 20]);
      }
    }
    assertThatThrownBy(() -> meaning("", bytes.toByteArray()))
        .hasMessageContaining("unpacks to more than the limit");
  }

  @Test
  void oneStrayByteDoesNotGarbleAUtf8File() {
    byte[] file = CLEAN.replace("oil", "\u00e9t\u00e9 ?").getBytes(UTF_8);
    file[new String(file, StandardCharsets.ISO_8859_1).indexOf('?')] = (byte) 0xff;
    Job job = Jobs.withBook(JOB, file);
    assertThat(job.book().id(0)).isEqualTo("Zo\u00eb");
    assertThat(job.warnings()).singleElement().asString().contains("not UTF-8");
  }

  @Test
  void aCodePageIsGuessedWithAWarningUnlessItIsStated() {
    byte[] file =
        CLEAN.replace("Zo\u00eb", "\u0417\u043e\u044f").getBytes(Charset.forName("windows-1251"));
    assertThat(Jobs.withBook(JOB, file).warnings())
        .singleElement()
        .asString()
        .contains("set encoding");
    assertThat(Jobs.withBook(JOB + "encoding = \"windows-1251\"", file).book().id(0))
        .isEqualTo("\u0417\u043e\u044f");
  }

  @Test
  void aMissingSpotBesideAForwardCurveIsNotSilent() {
    Job job =
        Jobs.withBook(
            JOB,
            "spot,strike,volatility,maturity,forward_curve\n,80,0.3,1,6m:79|1y:78\n"
                .getBytes(UTF_8));
    assertThat(JobPlan.of(job).notes()).singleElement().asString().contains("no spot");
  }

  @Test
  void aNoteUnderTheTradesGetsAWarning() {
    assertThat(Jobs.withBook(JOB, (CLEAN + "Source: the desk\n").getBytes(UTF_8)).warnings())
        .singleElement()
        .asString()
        .startsWith("book.csv:4: this row has only one cell");
  }
}
