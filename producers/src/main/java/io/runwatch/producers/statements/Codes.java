package io.runwatch.producers.statements;

import java.util.Set;

/** What the published code lists say of an entry. camt and MT940 both carry ISO's codes and the German ones. */
final class Codes {
    /** ISO 20022 purposes: wages, pensions and social security. */
    static final String PAY_PURPOSES = "SALA|PAYR|PENS|SPSP|SSBE";

    /** ISO 20022 sub-families that give back an earlier posting. */
    private static final Set<String> RETURNS = Set.of(
            "RRTN", "XRTN", "RPCR", "ARET", "AREV", "UPDD", "PRDD", "RCDD", "UPCQ", "XPCQ", "CQRV", "UPCT", "UDFT",
            "PSTE");

    /** The German banks' business codes (GVC) for the same, with the older 009 and 059. */
    private static final Set<String> GERMAN_RETURNS = Set.of(
            "009", "059", "108", "109", "110", "111", "159", "160", "181", "182", "183", "184", "193", "199", "399",
            "899");

    private Codes() {}

    /** Either code may be empty. */
    static boolean undoes(String subFamily, String german) {
        return RETURNS.contains(subFamily) || GERMAN_RETURNS.contains(german);
    }

    /** Either code may be empty. */
    static Purpose purpose(String subFamily, String german) {
        return switch (subFamily) {
            case "SALA", "XBSA" -> Purpose.PAY;
            case "INTR" -> Purpose.INTEREST;
            case "CHRG", "FEES", "COMM", "COME", "COMI", "COMT" -> Purpose.CHARGE;
            case "BOOK", "ZABA", "TOPG" -> Purpose.WITHIN_BANK;
            default ->
                switch (german) {
                    case "053", "153", "157" -> Purpose.PAY;
                    case "814", "815" -> Purpose.INTEREST;
                    case "820" -> Purpose.WITHIN_BANK;
                    case "801", "802", "806", "807", "808", "809", "810" -> Purpose.CHARGE;
                    default -> Purpose.OTHER;
                };
        };
    }
}
