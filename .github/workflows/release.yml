name: release
on:
  release:
    types: [published]
permissions:
  contents: write
jobs:
  tarball:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    env:
      TAG: ${{ github.event.release.tag_name }}
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - name: The tag is the package's version
        run: test "${TAG#v}" = "$(node -p 'require("./package.json").version')"
      - run: npm test
      - run: npm pack
      - run: gh release upload "$TAG" csvcheck-*.tgz --clobber --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
