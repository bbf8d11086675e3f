package org.dgep.scenario.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * One word of a unit, as people and statistical offices spell it.
 *
 * @param size in GJ, tonnes of CO2, persons, years or units of its currency
 * @param name the currency's code, or else the word in lower case
 */
record UnitWord(Role role, BigDecimal size, String name) {
  enum Role {
    RATIO,
    INDEX,
    MONEY,
    ENERGY,
    MASS,
    PEOPLE,
    TIME,
    /** A unit that no fixed factor converts, such as a barrel. */
    UNCERTAIN,
    SCALE,
    PER,
    /** After a mass, it is of carbon. */
    CARBON,
    /** After a mass, it is the energy in that much fuel. */
    FUEL,
    /** These three say what a ratio is of. */
    GDP,
    CHANGE,
    WHOLE,
    PRICE_YEAR,
    FILLER,
    UNKNOWN
  }

  static final String ANY_CURRENCY = "?";

  /** Each line has a role, a size and words. A currency's line has its code in place of a size. */
  private static final String WORDS =
      """
      SCALE 0.01 cent cents ct
      SCALE 1e3 k thousand thousands ths thsd thous tsd tausend tys milliers miles migliaia 000 1000
      SCALE 1e6 m mm mn mln mio mill million millions millionen millones milhoes milioni 1000000
      SCALE 1e9 b bn bln billion billions md mds mld mrd milliard milliards milliarden miliardi
      SCALE 1e12 tn trn trillion trillions
      RATIO 1 fraction share ratio proportion decimal elasticity number factor coefficient
      RATIO 1 dimensionless unitless probability anteil 1
      RATIO 0.01 % percent percentage pct pc prozent pourcent procent
      RATIO 0.001 ‰ permille
      RATIO 0.0001 bp bps
      INDEX 1 index
      PEOPLE 1 person persons people worker workers inhabitants heads personen personnes personas
      TIME 1 year years yr yrs jahr jahre
      ENERGY 1.05505585262e-6 btu
      ENERGY 1.05505585262 mmbtu
      ENERGY 0.105505585262 therm therms
      MASS 1e-6 g gram grams
      MASS 1e-3 kg kilogram kilograms
      MASS 1 t tonne tonnes tonnen ton tons
      MASS 1e3 kt kton ktons ktonnes kilotonne kilotonnes kiloton kilotons gg gigagram gigagrams
      MASS 1e6 mt mmt mton mtons mtonnes megatonne megatonnes megaton megatons tg teragram teragrams
      MASS 1e9 gt gigatonne gigatonnes gigaton gigatons
      FUEL 41.868 oe
      FUEL 29.3076 ce
      CARBON 1 c carbon
      PER 1 / per pro par por
      GDP 1 gdp bip pib pil pkb bbp hdp
      CHANGE 1 change growth yoy rise increase cut reduction below above
      WHOLE 1 labour labor force active population value added consumption investment electricity
      WHOLE 1 capital stock total emissions
      UNCERTAIN 1 bbl barrel barrels boe mboe mb bcm mcm tcm bcf mcf tcf cubic litre litres liter
      UNCERTAIN 1 liters gallon gallons lb lbs mbtu gcv hhv kw mw gw teur pence ppp gni gnp
      UNCERTAIN 1 pp ppt quarterly monthly daily qoq uncertain
      FILLER 1 of to in at the as a des du del do co2 ghg us metric real nominal current constant
      FILLER 1 price prices base baseline potential market annual yearly rate level unit units
      FILLER 1 ncv lhv oil coal gas energy primary cp
      MONEY EUR € euro euros
      MONEY USD $ dollar dollars
      MONEY GBP £ sterling
      MONEY PLN zł zl zloty złoty zlotys złotych
      MONEY CZK kc koruna
      MONEY HUF ft forint forints
      MONEY JPY yen
      MONEY CNY yuan rmb renminbi
      MONEY INR ₹ rupee rupees
      MONEY KRW ₩
      MONEY TRY ₺ lira
      MONEY RON lei
      MONEY CHF franc francs
      MONEY kr kr krona kronor krone kroner
      MONEY pesos peso pesos
      MONEY pounds pound pounds
      MONEY PPS pps
      MONEY LCU lcu nac
      MONEY ? money
      """;

  /** Currencies' codes that are words too, and so count only in capitals. */
  private static final Set<String> WORDLIKE =
      Set.of("all", "bam", "bob", "cop", "cup", "gel", "mad", "mop", "pen", "sos", "top", "try");

  /** What takes several words to say, each with the word that stands for it. */
  private static final List<Map.Entry<Pattern, String>> PHRASES =
      List.of(
          phrase("(co2|carbon dioxide)([ -]?(equivalents?|equiv|eq|e)\\b)?", " co2 "),
          phrase("carbon (tax|pric|cap|budget)\\w*|euro ?(area|zone)", " "),
          phrase("(/|\\bper\\b) ?(year|yr|y|annum|a|an|jahr)\\b|\\bp\\. ?a\\b|\\bbase.year", " "),
          phrase("year.o(n|ver).year|\\by/y\\b|on (the )?previous (year|period)", " change "),
          phrase("(percentage|%)[ -]?points?|\\bp\\.p\\b|(short|long) tons?", " uncertain "),
          phrase("\\b[a-z]?m3\\b|[\\w-]+ ?= ?100\\b", " uncertain "),
          phrase("[\\w-]+ ?= ?1(\\.0+)?\\b|\\b1 (=|in the) baseline", " index "),
          phrase("\\bper ?cent\\b", " % "),
          phrase("(?<=%) ?(of|on|below|above|vs\\.?|\\w+ to) (19|20)\\d\\d", " uncertain "),
          phrase("\\bper mille\\b", " permille "),
          phrase("\\bbasis points?", " bp "),
          phrase("\\bper unit\\b|\\b0 ?(-|to) ?1\\b", " ratio "),
          phrase("(?<=ths|mio) per$", " persons"),
          phrase("gross domestic product", " gdp "),
          phrase("(national|local|domestic) currency", " lcu "),
          phrase("oil[ -]eq\\w*", " oe "),
          phrase("coal[ -]eq\\w*", " ce "),
          phrase("watt[ -]?hour", "watthour"),
          phrase("\\b1[,. ]000\\b|\\b000'?s\\b|\\b(10\\^|1e\\+?0?)3\\b", " 1000 "),
          phrase("\\b(10\\^|1e\\+?0?)6\\b", " million "),
          phrase("\\b(10\\^|1e\\+?0?)9\\b", " billion "));

  private static final Pattern TOKEN = Pattern.compile("\\p{L}+|\\d+(\\.\\d+)?|[%‰/\\p{Sc}]");
  private static final Pattern POWER = Pattern.compile("(?<=10)(?=[³⁶⁹])");
  private static final Pattern ACCENT = Pattern.compile("\\p{M}");
  private static final Map<String, UnitWord> KNOWN = known();

  /** Without the differences of accents, widths and subscripts, and with a word for each phrase. */
  static String plain(String text) {
    String plain = Normalizer.normalize(POWER.matcher(text).replaceAll("^"), Normalizer.Form.NFKD);
    plain = ACCENT.matcher(plain).replaceAll("").replace('_', ' ').replace('\n', ' ');
    for (Map.Entry<Pattern, String> phrase : PHRASES) {
      plain = phrase.getKey().matcher(plain).replaceAll(phrase.getValue());
    }
    return plain;
  }

  /** The words of a plain text. */
  static List<UnitWord> in(String plain) {
    List<UnitWord> words = new ArrayList<>();
    for (String token :
        TOKEN
            .matcher(plain.replaceAll("\\bco2\\b", " "))
            .results()
            .map(MatchResult::group)
            .toList()) {
      words.addAll(find(token).map(List::of).orElseGet(() -> joined(token)));
    }
    return words;
  }

  /** Whether it says what is counted. */
  boolean isDimension() {
    return role.compareTo(Role.UNCERTAIN) <= 0;
  }

  private static Optional<UnitWord> find(String token) {
    String word = token.toLowerCase(Locale.ROOT);
    if (word.matches("(19|20)\\d\\d")) {
      return Optional.of(new UnitWord(Role.PRICE_YEAR, BigDecimal.ONE, word));
    }
    if (word.matches("\\p{Sc}")) {
      return Optional.of(KNOWN.getOrDefault(word, new UnitWord(Role.MONEY, BigDecimal.ONE, word)));
    }
    return Optional.ofNullable(KNOWN.get(word))
        .filter(known -> !WORDLIKE.contains(word) || token.equals(known.name));
  }

  /** Two words written as one, as in MEUR, EURbn and MtC. */
  private static List<UnitWord> joined(String token) {
    for (int i = 1; i < Math.min(token.length(), 10); i++) {
      List<UnitWord> pair = new ArrayList<>();
      find(token.substring(0, i)).ifPresent(pair::add);
      find(token.substring(i)).ifPresent(pair::add);
      List<Role> roles = pair.stream().map(UnitWord::role).toList();
      if (roles.equals(List.of(Role.MASS, Role.CARBON))
          || (roles.containsAll(List.of(Role.SCALE, Role.MONEY))
              && token.matches(".*(\\p{Lu}{3}|(?i:eur|usd|gbp)).*"))) {
        return pair;
      }
    }
    return List.of(new UnitWord(Role.UNKNOWN, BigDecimal.ONE, token.toLowerCase(Locale.ROOT)));
  }

  private static Map<String, UnitWord> known() {
    Map<String, UnitWord> known = new HashMap<>();
    for (Currency currency : Currency.getAvailableCurrencies()) {
      String code = currency.getCurrencyCode();
      known.put(code.toLowerCase(Locale.ROOT), new UnitWord(Role.MONEY, BigDecimal.ONE, code));
    }
    for (String line : WORDS.lines().toList()) {
      List<String> parts = List.of(line.split(" ", -1));
      Role role = Role.valueOf(parts.get(0));
      for (String word : parts.subList(2, parts.size())) {
        known.put(
            word,
            role == Role.MONEY
                ? new UnitWord(role, BigDecimal.ONE, parts.get(1))
                : new UnitWord(
                    role,
                    role == Role.CARBON
                        ? new BigDecimal(44).divide(new BigDecimal(12), MathContext.DECIMAL128)
                        : new BigDecimal(parts.get(1)),
                    word));
      }
    }
    energy(known, "1e-9", "j", "joule");
    energy(known, "3.6e-6", "wh", "watthour");
    energy(known, "4.1868e-9", "cal", "calorie");
    energy(known, "41.868", "toe", "toe");
    energy(known, "29.3076", "tce", "tce");
    return Map.copyOf(known);
  }

  /** With each prefix. No table counts in millijoules, so m is mega in either case. */
  private static void energy(Map<String, UnitWord> known, String size, String symbol, String name) {
    List<String> prefixes = List.of("", "kilo", "mega", "giga", "tera", "peta", "exa");
    for (int i = 0; i < prefixes.size(); i++) {
      String prefix = prefixes.get(i);
      String letter = prefix.substring(0, Math.min(1, i));
      for (String word : List.of(letter + symbol, prefix + name, prefix + name + "s")) {
        known.put(
            word, new UnitWord(Role.ENERGY, new BigDecimal(size).movePointRight(3 * i), word));
      }
    }
  }

  private static Map.Entry<Pattern, String> phrase(String pattern, String word) {
    return Map.entry(Pattern.compile(pattern, Pattern.CASE_INSENSITIVE), word);
  }
}
