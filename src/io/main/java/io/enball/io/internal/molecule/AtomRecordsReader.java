package io.enball.io.internal.molecule;

import io.enball.internal.engine.rows.Element;
import io.enball.io.internal.array.ArrayTables;
import io.enball.io.internal.table.Format;
import io.enball.io.internal.table.Source;
import io.enball.io.internal.table.Table;
import io.enball.io.internal.table.TableBuilder;
import io.enball.io.internal.text.CellKind;
import io.enball.io.internal.text.PlainNumber;
import io.enball.io.internal.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The ATOM and HETATM records of PDB, as points in fixed columns, and of PQR, as balls in the last five fields. */
public final class AtomRecordsReader implements Format {
    /** Where x, y and z begin in a PDB record, counting from 0, and their width. */
    private static final int FIRST_COLUMN = 30, WIDTH = 8;

    /** The column of an atom's alternate location. */
    private static final int ALTERNATE = 16;

    /** The records of PDB and PDBQT that are no atoms, without any number at their end. */
    private static final Set<String> OTHER_RECORDS =
            Set.of(("HEADER OBSLTE TITLE SPLIT CAVEAT COMPND SOURCE KEYWDS EXPDTA NUMMDL MDLTYP AUTHOR "
                            + "REVDAT SPRSDE JRNL REMARK DBREF SEQADV SEQRES MODRES HET HETNAM HETSYN FORMUL HELIX SHEET TURN SSBOND LINK "
                            + "LINKR CISPEP HYDBND SLTBRG SITE CRYST ORIGX SCALE MTRIX TVECT MODEL ANISOU SIGATM SIGUIJ TER ENDMDL CONECT "
                            + "MASTER END FTNOTE USER ROOT ENDROOT BRANCH ENDBRANCH TORSDOF BEGIN")
                    .split(" "));

    @Override
    public boolean recognises(Source source) {
        for (String line : source.statements()) {
            if (isAtom(line)
                    ? !hasFixedColumns(line) && fields(line).size() < 5
                    : !OTHER_RECORDS.contains(recordOf(line))) {
                return false;
            }
        }
        return (source.start().startsWith("HEADER    ")
                        || source.statements().stream().anyMatch(AtomRecordsReader::isAtom))
                && !source.isTable();
    }

    private static String recordOf(String line) {
        int end = 0;
        while (end < line.length() && Character.isLetter(line.charAt(end))) {
            end++;
        }
        return line.substring(0, end);
    }

    @Override
    public Set<String> extensions() {
        return Set.of("pdb", "ent", "pdbqt", "pqr");
    }

    private static boolean isAtom(String line) {
        return line.startsWith("HETATM")
                || (line.startsWith("ATOM")
                        && line.length() > 4
                        && !Character.isLetter(line.charAt(4))
                        && line.charAt(4) != ',');
    }

    private static boolean hasFixedColumns(String line) {
        return line.length() >= FIRST_COLUMN + 3 * WIDTH
                && line.charAt(34) == '.'
                && line.charAt(42) == '.'
                && line.charAt(50) == '.';
    }

    /** PDB gives an occupancy and a temperature factor, each with two decimals, where PQR has a charge and a radius. */
    private static boolean isPdb(String line, String extension) {
        boolean looksSo = hasFixedColumns(line)
                && (line.strip().length() < 60
                        || (line.charAt(57) == '.' && (line.length() < 64 || line.charAt(63) == '.')));
        return !extension.equals("pqr") && (looksSo || extension.startsWith("pdb") || extension.equals("ent"));
    }

    /** The numbers at the end of a record. In fixed columns, a minus sign may touch the number before it. */
    private static List<String> fields(String line) {
        List<String> words = new ArrayList<>(List.of(line.strip().split("\\s+|(?<=\\d)(?=-)", -1)));
        if (Character.isLetter(words.getLast().charAt(0)) && words.getLast().length() <= 2) {
            words.removeLast();
        }
        int first = words.size();
        while (first > 0 && (PlainNumber.is(words.get(first - 1)) || CellKind.isMissing(words.get(first - 1)))) {
            first--;
        }
        return words.subList(first, words.size());
    }

    @Override
    public Table read(Source source) throws IOException {
        Words words = new Words(source, 0);
        Models models = new Models();
        long alternates = 0;
        boolean pdb = false, inFrame = false;
        try (TableBuilder rows = new TableBuilder(Element.FLOAT64, source.ledger())) {
            while (words.next(false)) {
                String line = words.whole().stripLeading();
                if (isAtom(line)) {
                    if (!inFrame) {
                        models.begin(rows.rows());
                    }
                    inFrame = true;
                    pdb = rows.rows() == 0 ? isPdb(line, source.extension()) : pdb;
                    if (pdb) {
                        readPdb(line, words, rows);
                        alternates += line.charAt(ALTERNATE) == ' ' ? 0 : 1;
                    } else {
                        readPqr(line, words, rows);
                    }
                    rows.endRow();
                } else if (hasFixedColumns(line)
                        && !line.startsWith("REMARK")
                        && line.matches(".{6}[ \\d]{5} .{18}([ \\d-]{4}\\.\\d{3}){3}.*")
                        && !line.startsWith("SIGATM")) {
                    throw words.error("this looks like an atom, but is neither ATOM nor HETATM");
                } else if (OTHER_RECORDS.contains(recordOf(line)) || line.startsWith("#")) {
                    words.explain();
                    inFrame &= !List.of("MODEL", "ENDMDL", "END").contains(words.get(0));
                }
            }
            List<String> notes = new ArrayList<>();

            if (alternates > 0) {
                notes.add("all alternate locations are used; " + alternates + " of the atom records give one");
            }
            return models.applyTo(ArrayTables.ofPositions(rows, source, notes), source, "model");
        }
    }

    private static void readPdb(String line, Words words, TableBuilder rows) {
        if (line.length() < FIRST_COLUMN + 3 * WIDTH) {
            throw words.error("the record ends before column 54, where its z should");
        }
        for (int at = FIRST_COLUMN; at < FIRST_COLUMN + 3 * WIDTH; at += WIDTH) {
            String field = line.substring(at, at + WIDTH);
            if (!field.isBlank() && field.endsWith(" ")) {
                throw words.error("x, y and z are not in columns 31 to 54");
            }
            rows.coordinate(words.number(field.strip()));
        }
        rows.label(line.substring(12, 27).strip().replaceAll(" +", " "));
    }

    private static void readPqr(String line, Words words, TableBuilder rows) {
        List<String> fields = fields(line);
        // Without a fraction, the first of five would be the residue's number.
        if (fields.size() < 5
                || (fields.get(fields.size() - 5).matches("\\d+")
                        && (fields.size() == 5 || !fields.get(fields.size() - 6).matches("-?\\d+")))) {
            throw words.error("a PQR record ends with x, y, z, the charge and the radius, with spaces between");
        }
        for (int fromEnd : new int[] {5, 4, 3, 1}) {
            rows.coordinate(words.number(fields.get(fields.size() - fromEnd)));
        }
        rows.label(words.get(2) + " " + words.get(3) + " " + words.get(4));
    }
}
