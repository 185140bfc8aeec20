- heading: Start
  pages:
    - { file: install.md, label: Install }
    - { file: tutorial.md, label: Tutorial }
    - { file: moving.md, label: Moving a site here }
    - { file: examples/index.xdo, label: Live examples }
- heading: Write
  pages:
    - { file: tags.md, label: 'Includes, layouts and tags' }
    - { file: fields.md, label: Fields and marks }
    - { file: conditions.md, label: Conditions and loops }
    - { file: expressions.md, label: Expressions }
    - { file: filters.md, label: Filters }
    - { file: markdown.md, label: Markdown and front matter }
    - { file: navigation.md, label: Navigation }
    - { file: sites.md, label: Lists and data }
    - { file: files.md, label: Paths and private files }
    - { file: documents.md, label: Documents }
    - { file: hooks.md, label: Code in documents }
- heading: Publish
  pages:
    - { file: addresses.md, label: Addresses and drafts }
    - { file: pagination.md, label: Many pages from one file }
    - { file: assets.md, label: 'Images, styles and search' }
    - { file: feeds.md, label: Sitemap and feeds }
    - { file: serving.md, label: Serving and deploying }
- heading: Run
  pages:
    - { file: commands.md, label: The command line }
    - { file: configuration.md, label: Configuration }
    - { file: checking.md, label: Checking a site }
    - { file: rebuilds.md, label: Rebuilds }
    - { file: diagnostics.md, label: Errors and warnings }
    - { file: encodings.md, label: Encodings }
    - { file: limits.md, label: Limits }
- heading: Extend
  pages:
    - { file: plugins.md, label: Writing a tag pack }
    - { file: plugin-filters.md, label: Writing a filter }
    - { file: recipes.md, label: Four packs }
    - { file: plugin-api.md, label: Plugin reference }
    - { file: plugin-hooks.md, label: Hooks and page types }
    - { file: plugin-site.md, label: Plugins and the whole site }
    - { file: library.md, label: The library }
- heading: About
  pages:
    - { file: performance.md, label: Performance }
    - { file: architecture.md, label: Architecture }
    - { file: from-perl.md, label: Coming from Perl }
