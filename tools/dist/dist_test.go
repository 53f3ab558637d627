package main

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"debug/elf"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
)

// run runs a program in dir, and returns its output.
func run(t *testing.T, dir, program string, args ...string) string {
	t.Helper()
	cmd := exec.Command(program, args...)
	cmd.Dir, cmd.Stderr = dir, t.Output()
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", cmd, err, out)
	}
	return string(out)
}

// checkWorksAnywhere does the main job in an empty folder.
func checkWorksAnywhere(t *testing.T, fsgram string) {
	t.Helper()
	dir := t.TempDir()
	if got := run(t, dir, fsgram, "unify", "[num: sg, case: nom | acc]", "[case: not nom]"); got != "[case: acc, num: sg]\n" {
		t.Errorf("unify printed %q", got)
	}
	run(t, dir, fsgram, "examples", "grammars")
	if got := run(t, dir, fsgram, "test", "grammars/hpsg.patr", "grammars/hpsg.suite"); !strings.HasSuffix(got, " passed, 0 failed\n") {
		t.Errorf("test printed %q", got)
	}
}

func TestInstallFromAClone(t *testing.T) {
	root, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	if testing.Short() || exec.Command("git", "--git-dir", filepath.Join(root, ".git"), "rev-parse", "HEAD").Run() != nil {
		t.Skip("this needs time, git and a git checkout")
	}
	clone, bin := filepath.Join(t.TempDir(), "fsgram"), t.TempDir()
	run(t, bin, "git", "clone", "--quiet", "--depth=1", "file://"+filepath.ToSlash(root), clone)
	t.Setenv("GOBIN", bin)
	t.Setenv("CGO_ENABLED", "0")
	run(t, clone, "go", "install", "-trimpath", "./cmd/fsgram") // as in a release, whose compiled packages it can then share
	if err := os.RemoveAll(clone); err != nil {
		t.Fatal(err)
	}
	checkWorksAnywhere(t, filepath.Join(bin, "fsgram"))
}

func TestRelease(t *testing.T) {
	if _, err := exec.LookPath("tar"); testing.Short() || err != nil || runtime.GOOS == "windows" {
		t.Skip("this needs time, and tar")
	}
	t.Chdir("../..")
	dir, name := t.TempDir(), "fsgram_9.8.7_"+runtime.GOOS+"_"+runtime.GOARCH
	if err := dist(dir, "9.8.7", runtime.GOOS+"/"+runtime.GOARCH); err != nil {
		t.Fatal(err)
	}
	archive, _ := os.ReadFile(filepath.Join(dir, name+".tar.gz"))
	sums, _ := os.ReadFile(filepath.Join(dir, "checksums.txt"))
	if want := fmt.Sprintf("%x  %s.tar.gz\n", sha256.Sum256(archive), name); string(sums) != want {
		t.Errorf("the checksums are %q, want %q", sums, want)
	}
	run(t, dir, "tar", "xzf", name+".tar.gz")
	for member, want := range map[string]string{
		"man/fsgram.1": `"fsgram 9.8.7"`, "README.md": "fsgram", "docs/install.md": "checksums.txt",
		"completions/fsgram.bash": "bash completion", "completions/_fsgram": "#compdef fsgram",
		"completions/fsgram.fish": "complete -c fsgram", "completions/fsgram.ps1": "Register-ArgumentCompleter",
	} {
		if text, err := os.ReadFile(filepath.Join(dir, name, member)); !strings.Contains(string(text), want) {
			t.Errorf("%s lacks %q (%v)", member, want, err)
		}
	}
	fsgram := filepath.Join(dir, name, "fsgram")
	if got := run(t, dir, fsgram, "--version"); got != "fsgram version 9.8.7\n" {
		t.Errorf("--version printed %q", got)
	}
	checkWorksAnywhere(t, fsgram)
	if runtime.GOOS == "linux" {
		binary, err := elf.Open(fsgram)
		if err != nil {
			t.Fatal(err)
		}
		defer binary.Close()
		if slices.ContainsFunc(binary.Progs, func(p *elf.Prog) bool { return p.Type == elf.PT_INTERP }) {
			t.Error("the binary is not static")
		}
	}
}

func TestZip(t *testing.T) {
	var packed bytes.Buffer
	if err := packZip(&packed, "release", []file{{"fsgram.exe", []byte("code"), 0o755}, {"docs/a.md", []byte("text"), 0o644}}); err != nil {
		t.Fatal(err)
	}
	archive, err := zip.NewReader(bytes.NewReader(packed.Bytes()), int64(packed.Len()))
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]string{"release/fsgram.exe": "code", "release/docs/a.md": "text"} {
		if got, err := fs.ReadFile(archive, name); string(got) != want {
			t.Errorf("%s holds %q, want %q (%v)", name, got, want, err)
		}
	}
}

func TestBadSettingsAreNamed(t *testing.T) {
	for _, c := range [][3]string{{"1.0", "linux", "PLATFORMS"}, {"1.0", "linux/amd64,/arm64", "PLATFORMS"}, {"../1.0", "", "VERSION"}} {
		if err := dist(t.TempDir(), c[0], c[1]); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("version %q for %q: %v", c[0], c[1], err)
		}
	}
}
