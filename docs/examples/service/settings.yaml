db.host: db.${REGION:-local}.internal
origins:
  - https://example.com
peers:
  - { host: a.internal, port: 7001 }
  - { host: b.internal, port: 7002 }
