package io.enball.internal.engine.rows;

/** A fault in the data, with its location. Each part of that counts from 0, or is {@link #NONE}. */
public final class BadInput extends IllegalArgumentException {
    public static final int NONE = -1;

    private static final long serialVersionUID = 1;

    private final int group;
    private final long row;
    private final int column;
    private final String problem;

    /** Only a value that is not finite has a column. */
    public BadInput(int group, long row, int column, String problem) {
        super(locationOf(group == NONE ? "" : Integer.toString(group), row, column) + ": " + problem);
        this.group = group;
        this.row = row;
        this.column = column;
        this.problem = problem;
    }

    public BadInput(long row, String problem) {
        this(NONE, row, NONE, problem);
    }

    /** Any fault, as one of a group whose rows count from {@code firstRow}. */
    public static BadInput inGroup(int group, long firstRow, IllegalArgumentException fault) {
        BadInput located = fault instanceof BadInput bad
                ? new BadInput(group, bad.row == NONE ? NONE : firstRow + bad.row, bad.column, bad.problem)
                : new BadInput(group, NONE, NONE, String.valueOf(fault.getMessage()));
        located.initCause(fault);
        return located;
    }

    /** The same fault, with more words after its problem. */
    public BadInput adding(String words) {
        return new BadInput(group, row, column, problem + words);
    }

    /** Such as "group 2, row 7, column 1". The group's name may be empty. */
    public static String locationOf(String group, long row, int column) {
        String location = (group.isEmpty() ? "" : ", group " + group)
                + (row == NONE ? "" : ", row " + row)
                + (column == NONE ? "" : ", column " + column);
        return location.substring(2);
    }

    public int group() {
        return group;
    }

    public long row() {
        return row;
    }

    public int column() {
        return column;
    }

    public String problem() {
        return problem;
    }
}
