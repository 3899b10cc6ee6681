package io.enball.io.internal.shape;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamReader;

/** The open elements of a GPX or KML file. One from another vocabulary is foreign, and so is all within it. */
final class XmlPath {
    static final String FOREIGN = "", GARMIN_POINT = "garmin:rpt";

    private static final Pattern OWN =
            Pattern.compile("(?i).*(opengis\\.net/kml|google\\.com/kml|topografix\\.com/GPX/1/\\d/?$).*");

    /** These hold a user's own markup, which may use any name. */
    private static final Set<String> FREE = Set.of("extensions", "description", "Metadata", "value", "SimpleData");

    private record Open(String name, Map<String, String> spaces) {}

    private final List<Open> open = new ArrayList<>();
    private String rootSpace = "";

    /** Returns the element's local name, or {@link #FOREIGN}. The parser leaves prefixes alone, since files use some that they never declare. */
    String begin(XMLStreamReader xml) {
        Map<String, String> spaces = open.isEmpty() ? Map.of() : open.getLast().spaces();
        for (int a = 0; a < xml.getAttributeCount(); a++) {
            String prefix = Objects.requireNonNullElse(xml.getAttributePrefix(a), ""),
                    attribute = (prefix.isEmpty() ? "" : prefix + ":") + xml.getAttributeLocalName(a);
            if (attribute.equals("xmlns") || attribute.startsWith("xmlns:")) {
                spaces = new HashMap<>(spaces);
                spaces.put(attribute.substring(Math.min(attribute.length(), 6)), xml.getAttributeValue(a));
            }
        }
        int colon = xml.getLocalName().indexOf(':');
        String prefix = xml.getLocalName().substring(0, Math.max(0, colon)),
                name = xml.getLocalName().substring(colon + 1),
                space = spaces.get(prefix);
        rootSpace = open.isEmpty() && space != null ? space : rootSpace;
        boolean known = (space == null || space.isEmpty())
                ? (open.isEmpty() || prefix.isEmpty() || prefix.matches("kml|gx|gpx"))
                : (space.equals(rootSpace) || OWN.matcher(space).matches());
        boolean own = known
                && (open.isEmpty()
                        || !(name(0).equals(FOREIGN)
                                || FREE.contains(name(0))
                                || (name(0).equals("ExtendedData") && !name.endsWith("Data"))));
        boolean garmin = name.equals("rpt")
                && (space == null ? prefix.equals("gpxx") : space.contains("garmin.com"))
                && name(1).equals("extensions")
                && name(2).equals("rtept");
        open.add(new Open(own ? name : garmin ? GARMIN_POINT : FOREIGN, spaces));
        return name(0);
    }

    void end() {
        open.removeLast();
    }

    int depth() {
        return open.size();
    }

    /** The name of the innermost element for 0, of its parent for 1, and so on. */
    String name(int up) {
        return up < open.size() ? open.get(open.size() - 1 - up).name() : FOREIGN;
    }
}
