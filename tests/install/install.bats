#!/usr/bin/env bats
# Installing from each form that the source comes in. These build the program from nothing.

load ../cli/common

# Installs from the folder `source`, deletes it, and does the main job elsewhere.
install_and_use() {
    printf '#!/bin/sh\necho "$*" >>%s/cc.log\nexec cc "$@"\n' "$PWD" >logging-cc
    chmod +x logging-cc
    make -C source -j2 install PREFIX="$PWD/prefix" CC="$PWD/logging-cc" CFLAGS='-O0 -DFROM_CFLAGS' LDFLAGS=-Wl,-O1
    grep -q -- '-DFROM_CFLAGS.* -c ' cc.log
    grep -q -- '-Wl,-O1.* -o build/nerode' cc.log
    cp -R source/samples/make-project project
    rm -rf source
    PKG_CONFIG_PATH=$PWD/prefix/share/pkgconfig env -u NERODE make -C project app num.svg num.html
    [ "$(project/app 1.5 2)" = 3.5 ]
}

@test "from the tarball" {
    make -C "$ROOT" dist
    mkdir source
    tar -C source --strip-components=1 -xzf "$ROOT/build/$(nerode --version | tr ' ' -).tar.gz"
    install_and_use
}

@test "from a git clone" {
    [ -e "$ROOT/.git" ] || skip 'this is not a git checkout'
    git clone -q "$ROOT" source
    install_and_use
}

@test "DESTDIR stays out of the files, and uninstall takes all of them away" {
    make -C "$ROOT" install DESTDIR="$PWD/sta ge" PREFIX=/opt/nerode
    [ "$(PKG_CONFIG_PATH="sta ge/opt/nerode/share/pkgconfig" pkg-config --variable=makefile nerode)" = \
        /opt/nerode/share/nerode/nerode.mk ]
    run -1 grep -rl 'sta ge' 'sta ge'
    make -C "$ROOT" uninstall DESTDIR="$PWD/sta ge" PREFIX=/opt/nerode
    [ -z "$(find 'sta ge' -type f)" ]
}

@test "the Debian package has a program that runs, and names its libraries" {
    make -C "$ROOT" deb
    local package=("$ROOT"/build/nerode_*.deb)
    dpkg-deb --extract "${package[0]}" root
    [ "$(root/usr/bin/nerode equiv -e 'a+' -e 'aa*')" = equal ]
    run -0 dpkg-deb --field "${package[0]}" Depends
    output_has libgvc libunistring libexpat
}
