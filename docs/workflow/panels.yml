# Checks the panels of a pull request, and shows what it does to each mission.
# Copy this file to .github/workflows/panels.yml, and fill in PANELWRIGHT_SOURCE.
name: Panels

on: pull_request

permissions:
  contents: read

env:
  # Where Panelwright comes from: its git URL as git+URL#COMMIT, or the URL of a tarball made by "npm pack".
  PANELWRIGHT_SOURCE: ''
  # The simulator checkout or folder of panel files, from the top of the repository.
  PANELS_DIR: .

defaults:
  run:
    shell: bash

jobs:
  panels:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v6
        with:
          # This is the pull request merged into its base, so its first parent is what to compare with.
          fetch-depth: 2
          persist-credentials: false

      - uses: actions/setup-node@v6
        with:
          node-version: 22
          package-manager-cache: false

      - name: Install Panelwright
        id: install
        run: |
          : "${PANELWRIGHT_SOURCE:?Fill it in at the top of this workflow.}"
          # Away from the checkout, whose .npmrc must have no say in what is installed.
          cd "$(mktemp -d)"
          npm pack "$PANELWRIGHT_SOURCE"
          npm install --global ./panelwright-*.tgz

      - name: Check every revision
        run: panelwright check "$PANELS_DIR" --format github

      - name: Check that the built files are up to date
        if: ${{ !cancelled() && steps.install.outcome == 'success' }}
        run: panelwright export "$PANELS_DIR" --check

      - name: Run the cases
        if: ${{ !cancelled() && steps.install.outcome == 'success' && hashFiles('**/*.test.toml') != '' }}
        run: panelwright test "$PANELS_DIR" --format github

      - name: Draw the changes
        if: ${{ !cancelled() && steps.install.outcome == 'success' }}
        run: panelwright diff "$PANELS_DIR" --against HEAD^1 --out "$RUNNER_TEMP/panel-changes" > /dev/null

      - name: Keep the pictures
        id: pictures
        if: ${{ !cancelled() && steps.install.outcome == 'success' }}
        uses: actions/upload-artifact@v6
        with:
          name: panel-changes
          path: ${{ runner.temp }}/panel-changes
          overwrite: true

      # A summary cannot show an artifact's pictures, so it has the words and a link.
      - name: Write the summary
        if: ${{ !cancelled() && steps.install.outcome == 'success' }}
        env:
          PICTURES_URL: ${{ steps.pictures.outputs.artifact-url }}
        run: |
          {
            if [ -n "$PICTURES_URL" ]; then
              echo "[Download the full report with its pictures]($PICTURES_URL), unzip it, and open diff.md."
              echo
            fi
            panelwright diff "$PANELS_DIR" --against HEAD^1 --format markdown
          } >> "$GITHUB_STEP_SUMMARY"
