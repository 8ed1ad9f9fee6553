# conda env create -f environment.yml
# conda supplies Python, and pip the same tested versions that run.py installs.
name: fluidlib
channels:
  - conda-forge
dependencies:
  - python>=3.11,<3.14
  - pip
  - pip:
      - --constraint constraints.txt
      - babel>=2.12
      - charset-normalizer>=3.3
      - filelock>=3.16
      - fluids>=1.1
      - ipykernel>=6.29
      - ipywidgets>=8.1
      - jinja2>=3.1
      - jupyterlab>=4.2
      - latex2mathml>=3.77
      - markdown-it-py>=3.0
      - matplotlib>=3.10.7
      - mdit-py-plugins>=0.4
      - nbgrader>=0.9.6,<0.10
      - nbval>=0.11
      - nh3>=0.2.18
      - numpy>=2.0
      - openpyxl>=3.1
      - packaging>=23
      - pillow>=10.3
      - pint>=0.24.4
      - psutil>=6.0
      - python-dateutil>=2.9
      - rich>=13.8
      - scipy>=1.13
      - tomlkit>=0.15
      - typer>=0.16
      - tzdata>=2024.1
      - --editable .
