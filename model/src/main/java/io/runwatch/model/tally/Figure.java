package io.runwatch.model.tally;

/** A number kept for each cell and day. Money is in minor units. */
@SuppressWarnings("EnumOrdinal")
public enum Figure {
    ACCOUNTS(true),
    /** The sum of positive balances. */
    DEPOSITS(true),
    PAY(false),
    CREDITS(false),
    WITHDRAWALS(false),
    OVERDRAWN(true),
    BELOW_MINIMUM(true),
    FAILED(true),
    DRAWN_DOWN(true),
    LATE_PAY(true),
    /** Accounts in any of the five states above, counted once. */
    STRESSED(true),
    UNINSURED_ACCOUNTS(true),
    /** The whole balances of accounts above the insured limit. */
    UNINSURED_DEPOSITS(true),
    UNINSURED_STRESSED(true),
    /** Withdrawals that name a channel. */
    CHANNEL_WITHDRAWALS(false),
    DIGITAL_WITHDRAWALS(false),
    /** Accounts whose payday this is. */
    PAY_DUE(false),
    /** Those of them that have not been paid. */
    PAY_MISSING(false),
    /** Bits 0 to 33 of each account's squared balance change, summed. */
    SQUARES_LOW(false),
    /** Bits 34 to 67. */
    SQUARES_MIDDLE(false),
    /** Bits 68 and up. */
    SQUARES_HIGH(false),
    /** The sum of the accounts' lowest recent balances, each as of its latest event. */
    CORE_DEPOSITS(true),
    /** Customers above the insured limit, under {@code unit=customer}. Only the sum over all cells has a meaning. */
    UNINSURED_CUSTOMERS(true),
    /** Their whole deposits. The same holds. */
    UNINSURED_CUSTOMER_DEPOSITS(true),
    /** The deposits of depositors who are not yet known for {@code trial.age}, and so cannot be judged. */
    NEW_DEPOSITS(true),
    /** Those of them in accounts above the insured limit. */
    NEW_UNINSURED_DEPOSITS(true),
    /** Accounts that expect pay by a schedule that has been learned. */
    WITH_PAYDAY(true),
    /** Accounts whose latest stated balance differed from the ledger's. */
    MISMATCHED_ACCOUNTS(true),
    /** The sum of those differences, without their signs. */
    MISMATCHED(true),
    /** The same for differences that were settled in favour of the stated balance. */
    OVERRULED(false),
    /** Reversals of earlier days' withdrawals. */
    REVERSED_OUT(false),
    /** Reversals of earlier days' pay and deposits. */
    REVERSED_IN(false),
    /** The open accounts that hold {@link #NEW_DEPOSITS}. */
    NEW_ACCOUNTS(true),
    /** The signed balances that accounts opened with. */
    OPENING_BALANCES(false),
    /** The change in the open accounts' signed balances that neither those nor a posting explain. */
    UNEXPLAINED(false);

    private final boolean isStock;

    Figure(boolean isStock) {
        this.isStock = isStock;
    }

    /** A stock is tallied as its change and carries over to the next day. A flow starts each day at zero. */
    boolean isStock() {
        return isStock;
    }

    int index() {
        return ordinal();
    }
}
