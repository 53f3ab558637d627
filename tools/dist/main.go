// Command dist builds the release archives into dist/. It runs at the root of the
// repository. VERSION names the release, and PLATFORMS, as in "linux/amd64
// windows/arm64", narrows it. The same sources and Go give the same bytes.
package main

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
)

const allPlatforms = "linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64"

func main() {
	if err := dist("dist", os.Getenv("VERSION"), os.Getenv("PLATFORMS")); err != nil {
		fmt.Fprintln(os.Stderr, "dist:", err)
		os.Exit(1)
	}
}

// dist writes an archive for each platform, and their checksums. With no version it takes the one in the source.
func dist(dir, version, platforms string) error {
	targets, err := parsePlatforms(cmp.Or(strings.TrimSpace(platforms), allPlatforms))
	if err != nil {
		return err
	}
	if strings.ContainsAny(version, `/\'" `) {
		return fmt.Errorf("VERSION %q cannot be part of a file's name", version)
	}
	scratch, err := os.MkdirTemp("", "fsgram-dist")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)

	host, err := platform{runtime.GOOS, runtime.GOARCH}.build(scratch, version)
	if err != nil {
		return err
	}
	said, err := output(exec.Command(host, "--version"))
	if err != nil {
		return err
	}
	version = string(bytes.TrimSpace(said[bytes.LastIndexByte(said, ' ')+1:]))
	common, err := commonFiles(host)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	var sums []byte
	for _, target := range targets {
		name, archive, err := target.release(scratch, version, common)
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(dir, name), archive, 0o666); err != nil {
			return err
		}
		fmt.Println(filepath.Join(dir, name))
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(archive), name)
	}
	return os.WriteFile(filepath.Join(dir, "checksums.txt"), sums, 0o666)
}

type platform struct{ os, arch string }

func parsePlatforms(list string) ([]platform, error) {
	var platforms []platform
	for name := range strings.FieldsSeq(strings.ReplaceAll(list, ",", " ")) {
		system, arch, _ := strings.Cut(name, "/")
		if system == "" || arch == "" {
			return nil, fmt.Errorf("PLATFORMS has %q where OS/ARCH was expected, as in linux/amd64", name)
		}
		platforms = append(platforms, platform{system, arch})
	}
	return platforms, nil
}

// build compiles a static binary under scratch, and returns its path.
func (p platform) build(scratch, version string) (string, error) {
	binary, flags := filepath.Join(scratch, p.os+"_"+p.arch, "fsgram"), "-s -w"
	if p.os == "windows" {
		binary += ".exe"
	}
	if version != "" {
		flags += " -X main.version=" + version
	}
	cmd := exec.Command("go", "build", "-trimpath", "-buildvcs=false", "-ldflags", flags, "-o", binary, "./cmd/fsgram")
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+p.os, "GOARCH="+p.arch)
	_, err := output(cmd)
	return binary, err
}

// release returns the name and the content of the platform's archive.
func (p platform) release(scratch, version string, common []file) (string, []byte, error) {
	binary, err := p.build(scratch, version)
	if err != nil {
		return "", nil, err
	}
	content, err := os.ReadFile(binary)
	if err != nil {
		return "", nil, err
	}
	files := append([]file{{filepath.Base(binary), content, 0o755}}, common...)
	folder, extension, pack := fmt.Sprintf("fsgram_%s_%s_%s", version, p.os, p.arch), ".tar.gz", packTar
	if p.os == "windows" {
		extension, pack = ".zip", packZip
	}
	var archive bytes.Buffer
	err = pack(&archive, folder, files)
	return folder + extension, archive.Bytes(), err
}

// commonFiles gathers what every archive has: what fsgram writes of itself, and the manual.
func commonFiles(fsgram string) ([]file, error) {
	var files []file
	for _, generated := range [][]string{
		{"man/fsgram.1", "man"},
		{"completions/fsgram.bash", "completion", "bash"},
		{"completions/_fsgram", "completion", "zsh"},
		{"completions/fsgram.fish", "completion", "fish"},
		{"completions/fsgram.ps1", "completion", "powershell"},
	} {
		content, err := output(exec.Command(fsgram, generated[1:]...))
		if err != nil {
			return nil, err
		}
		files = append(files, file{generated[0], content, 0o644})
	}
	for _, pattern := range []string{"README*", "LICENSE*", "docs/*.*"} {
		names, err := fs.Glob(os.DirFS("."), pattern)
		if err != nil {
			return nil, err
		}
		for _, name := range names {
			content, err := os.ReadFile(name)
			if err != nil {
				return nil, err
			}
			files = append(files, file{name, content, 0o644})
		}
	}
	return files, nil
}

func output(cmd *exec.Cmd) ([]byte, error) {
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", cmd, err)
	}
	return out, nil
}
