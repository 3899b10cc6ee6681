package io.enball.io.internal.read;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import java.util.zip.ZipException;

/** Unpacks every member of a gzip stream (RFC 1952). The JDK's own class takes a damaged later header for the end. */
final class GzipMembers extends InputStream {
    private static final int BUFFER = 1 << 16;
    private static final int HEADER_CRC = 2, EXTRA = 4, NAME = 8, COMMENT = 16, RESERVED = 0xE0;

    private final PushbackInputStream in;
    private final Inflater inflater = new Inflater(true);
    private final CRC32 crc = new CRC32();
    private final byte[] packed = new byte[BUFFER];
    private int filled;
    private int member;
    private boolean inMember;

    GzipMembers(InputStream in) {
        this.in = new PushbackInputStream(in, BUFFER);
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] into, int at, int length) throws IOException {
        while (length > 0 && (inMember || openMember())) {
            int unpacked = inflate(into, at, length);
            if (unpacked > 0) {
                crc.update(into, at, unpacked);
                return unpacked;
            }
            if (inflater.finished()) {
                closeMember();
            } else {
                filled = in.read(packed);
                if (filled < 0) {
                    throw new EOFException();
                }
                inflater.setInput(packed, 0, filled);
            }
        }
        return length == 0 ? 0 : -1;
    }

    private int inflate(byte[] into, int at, int length) throws ZipException {
        try {
            return inflater.inflate(into, at, length);
        } catch (DataFormatException bad) {
            throw (ZipException) damaged(String.valueOf(bad.getMessage())).initCause(bad);
        }
    }

    /** Returns false at the end. Tapes and some archivers pad that with zeros. */
    private boolean openMember() throws IOException {
        int first = in.read();
        while (first == 0) {
            first = in.read();
        }
        if (first < 0) {
            return false;
        }
        member++;
        if (first != 0x1f || number(2) != 0x088b) {
            throw damaged("it has no valid header");
        }
        int flags = (int) number(1);
        if ((flags & RESERVED) != 0) {
            throw damaged("its header has unknown flags");
        }
        skipBytes(6);
        skipBytes((flags & EXTRA) == 0 ? 0 : (int) number(2));
        for (int strings = Integer.bitCount(flags & (NAME | COMMENT)); strings > 0; ) {
            strings -= number(1) == 0 ? 1 : 0;
        }
        skipBytes((flags & HEADER_CRC) == 0 ? 0 : 2);
        inflater.reset();
        crc.reset();
        inMember = true;
        return true;
    }

    private void closeMember() throws IOException {
        in.unread(packed, filled - inflater.getRemaining(), inflater.getRemaining());
        if (number(4) != crc.getValue() || number(4) != (inflater.getBytesWritten() & 0xFFFFFFFFL)) {
            throw damaged("its checksum or length is wrong");
        }
        inMember = false;
    }

    private void skipBytes(int count) throws IOException {
        for (int k = 0; k < count; k++) {
            number(1);
        }
    }

    /** Little-endian. */
    private long number(int bytes) throws IOException {
        long value = 0;
        for (int k = 0; k < bytes; k++) {
            long next = in.read();
            if (next < 0) {
                throw new EOFException();
            }
            value |= next << (8 * k);
        }
        return value;
    }

    private ZipException damaged(String how) {
        return new ZipException("member " + member + ": " + how);
    }

    @Override
    public void close() {
        inflater.end();
    }
}
