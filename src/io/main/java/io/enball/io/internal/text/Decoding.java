package io.enball.io.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;

/** Turns bytes into text. Digits are the same in every code page, so a wrong guess can garble only labels. */
public final class Decoding {
    private static final int SNIFFED = 512;

    private Decoding() {}

    /** The stream must support marks. */
    public static Reader open(InputStream in) throws IOException {
        return new Unpadded(decoded(in));
    }

    private static Reader decoded(InputStream in) throws IOException {
        in.mark(SNIFFED);
        byte[] start = in.readNBytes(SNIFFED);
        in.reset();
        String head = new String(start, StandardCharsets.ISO_8859_1);
        if (head.startsWith("\377\376\0\0") || head.startsWith("\0\0\376\377")) {
            return new InputStreamReader(in, Charset.forName("UTF-32"));
        }
        if (head.startsWith("\377\376") || head.startsWith("\376\377")) {
            return new InputStreamReader(in, StandardCharsets.UTF_16);
        }
        int[] zeros = new int[2];
        for (int at = 0; at < start.length; at++) {
            zeros[at % 2] += start[at] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) > start.length / 4) {
            return new InputStreamReader(
                    in, zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
        }
        if (head.startsWith("\357\273\277")) {
            in.skipNBytes(3);
        }
        return new InputStreamReader(in, new Utf8OrWindows1252());
    }

    /** A stream cannot be read twice, so each byte that is not UTF-8 is taken as Windows-1252 where it stands. */
    private static final class Utf8OrWindows1252 extends CharsetDecoder {
        private final CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();

        Utf8OrWindows1252() {
            super(StandardCharsets.UTF_8, 1, 1);
            onMalformedInput(CodingErrorAction.REPLACE);
        }

        @Override
        protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
            CoderResult result = utf8.decode(in, out, false);
            for (; result.isError(); result = utf8.decode(in, out, false)) {
                if (!out.hasRemaining()) {
                    return CoderResult.OVERFLOW;
                }
                out.put(new String(new byte[] {in.get()}, Charset.forName("windows-1252")));
            }
            return result;
        }
    }
}
