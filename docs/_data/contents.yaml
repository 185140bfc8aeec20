- heading: Write
  pages:
    - { file: index.md, label: Overview }
    - { file: tags.md, label: Tags and marks }
    - { file: expressions.md, label: Expressions }
    - { file: filters.md, label: Filters }
    - { file: markdown.md, label: Markdown and front matter }
    - { file: sites.md, label: 'Lists, data and feeds' }
    - { file: addresses.md, label: Addresses and drafts }
    - { file: pagination.md, label: Many pages from one file }
    - { file: assets.md, label: 'Images, styles and search' }
    - { file: documents.md, label: Documents }
    - { file: hooks.md, label: Hooks and commands }
    - { file: examples/, label: Live examples }
- heading: Run
  pages:
    - { file: commands.md, label: The command line }
    - { file: configuration.md, label: Configuration }
    - { file: serving.md, label: Serving and deploying }
    - { file: diagnostics.md, label: 'Errors, limits, encodings' }
- heading: Extend
  pages:
    - { file: plugins.md, label: Writing a tag pack }
    - { file: recipes.md, label: Four packs }
    - { file: plugin-api.md, label: Plugin reference }
    - { file: plugin-site.md, label: Plugins and the whole site }
    - { file: library.md, label: The library }
- heading: About
  pages:
    - { file: performance.md, label: Performance }
    - { file: architecture.md, label: Architecture }
    - { file: from-perl.md, label: Coming from Perl }
