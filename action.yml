name: csvcheck
description: Check CSV files against their schemas, and annotate each failing cell.
branding:
  icon: check-square
  color: green
inputs:
  files:
    description: Files, folders or globs, one a line. Without any, everything in csvcheck.json.
    default: ""
  schema:
    description: The schema for those files.
    default: ""
  config:
    description: The config, if it is not the nearest csvcheck.json.
    default: ""
  args:
    description: More flags, separated by spaces, such as --strict --report sarif=csvcheck.sarif.
    default: ""
  working-directory:
    description: The folder to run in.
    default: .
runs:
  using: composite
  steps:
    # Inputs go through the environment, so a file name is never read as shell code.
    - shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        CSVCHECK_FILES: ${{ inputs.files }}
        CSVCHECK_SCHEMA: ${{ inputs.schema }}
        CSVCHECK_CONFIG: ${{ inputs.config }}
        CSVCHECK_ARGS: ${{ inputs.args }}
      run: bash "$GITHUB_ACTION_PATH/scripts/action.sh"
