CREATE TRIGGER "rowlens_search_Article_delete" AFTER DELETE ON "Article" BEGIN
  DELETE FROM "rowlens_search_Article_keys" WHERE ("$key0") = (old."id");
  INSERT INTO "rowlens_search_Article_keys" ("$key0", "$unique0_0") SELECT "id", +("slug") FROM "Article" WHERE ("id") = (old."id");
  INSERT INTO "rowlens_search_Article_index" (rowid, "text") SELECT "$entry", "text" FROM "Article" JOIN "rowlens_search_Article_keys" ON ("$key0") = ("id") WHERE ("id") = (old."id");
END;
CREATE TRIGGER "rowlens_search_Article_forget" AFTER DELETE ON "rowlens_search_Article_keys" BEGIN DELETE FROM "rowlens_search_Article_index" WHERE rowid = old."$entry"; END;
CREATE VIRTUAL TABLE "rowlens_search_Article_index" USING fts5("text", tokenize = 'porter unicode61 remove_diacritics 2');
CREATE TRIGGER "rowlens_search_Article_insert" AFTER INSERT ON "Article" BEGIN
  DELETE FROM "rowlens_search_Article_keys" WHERE ("$key0") = (new."id");
  DELETE FROM "rowlens_search_Article_keys" WHERE ("$unique0_0") = (SELECT +("slug") FROM "Article" WHERE ("id") = (new."id"));
  INSERT INTO "rowlens_search_Article_keys" ("$key0", "$unique0_0") SELECT "id", +("slug") FROM "Article" WHERE ("id") = (new."id");
  INSERT INTO "rowlens_search_Article_index" (rowid, "text") SELECT "$entry", "text" FROM "Article" JOIN "rowlens_search_Article_keys" ON ("$key0") = ("id") WHERE ("id") = (new."id");
END;
CREATE TABLE "rowlens_search_Article_keys" ("$entry" INTEGER PRIMARY KEY, "$key0" TEXT COLLATE BINARY, "$unique0_0" COLLATE BINARY);
CREATE INDEX "rowlens_search_Article_keys_0" ON "rowlens_search_Article_keys" ("$key0");
CREATE INDEX "rowlens_search_Article_keys_1" ON "rowlens_search_Article_keys" ("$unique0_0");
CREATE TRIGGER "rowlens_search_Article_update" AFTER UPDATE OF "id", "text", "slug" ON "Article" WHEN old."id" IS NOT new."id" COLLATE BINARY OR old."text" IS NOT new."text" COLLATE BINARY OR old."slug" IS NOT new."slug" COLLATE BINARY BEGIN
  DELETE FROM "rowlens_search_Article_keys" WHERE ("$key0") = (old."id");
  DELETE FROM "rowlens_search_Article_keys" WHERE ("$key0") = (new."id");
  DELETE FROM "rowlens_search_Article_keys" WHERE ("$unique0_0") = (SELECT +("slug") FROM "Article" WHERE ("id") = (new."id"));
  INSERT INTO "rowlens_search_Article_keys" ("$key0", "$unique0_0") SELECT "id", +("slug") FROM "Article" WHERE ("id") = (old."id") OR ("id") = (new."id");
  INSERT INTO "rowlens_search_Article_index" (rowid, "text") SELECT "$entry", "text" FROM "Article" JOIN "rowlens_search_Article_keys" ON ("$key0") = ("id") WHERE ("id") = (old."id") OR ("id") = (new."id");
END;
CREATE TRIGGER "rowlens_search_Note_delete" AFTER DELETE ON "Note" BEGIN
  DELETE FROM "rowlens_search_Note_index" WHERE (rowid) = (old."id");
  INSERT INTO "rowlens_search_Note_index" (rowid, "title", "content") SELECT "id", "title", "content" FROM "Note" WHERE ("id") = (old."id");
END;
CREATE VIRTUAL TABLE "rowlens_search_Note_index" USING fts5("title", "content", tokenize = 'unicode61 remove_diacritics 2');
CREATE TRIGGER "rowlens_search_Note_insert" AFTER INSERT ON "Note" BEGIN
  DELETE FROM "rowlens_search_Note_index" WHERE (rowid) = (new."id");
  INSERT INTO "rowlens_search_Note_index" (rowid, "title", "content") SELECT "id", "title", "content" FROM "Note" WHERE ("id") = (new."id");
END;
CREATE TRIGGER "rowlens_search_Note_update" AFTER UPDATE OF "id", "title", "content", rowid, oid, _rowid_ ON "Note" WHEN old."id" IS NOT new."id" COLLATE BINARY OR old."title" IS NOT new."title" COLLATE BINARY OR old."content" IS NOT new."content" COLLATE BINARY BEGIN
  DELETE FROM "rowlens_search_Note_index" WHERE (rowid) = (old."id");
  DELETE FROM "rowlens_search_Note_index" WHERE (rowid) = (new."id");
  INSERT INTO "rowlens_search_Note_index" (rowid, "title", "content") SELECT "id", "title", "content" FROM "Note" WHERE ("id") = (old."id") OR ("id") = (new."id");
END;
CREATE TRIGGER "rowlens_search_Place_delete" AFTER DELETE ON "Place" BEGIN
  DELETE FROM "rowlens_search_Place_index" WHERE (rowid) = (old."id");
  INSERT INTO "rowlens_search_Place_index" (rowid, "name", "rank_") SELECT "id", "name", "rank" FROM "Place" WHERE ("id") = (old."id");
END;
CREATE VIRTUAL TABLE "rowlens_search_Place_index" USING fts5("name", "rank_", tokenize = 'trigram remove_diacritics 1');
CREATE TRIGGER "rowlens_search_Place_insert" AFTER INSERT ON "Place" BEGIN
  DELETE FROM "rowlens_search_Place_index" WHERE (rowid) = (new."id");
  INSERT INTO "rowlens_search_Place_index" (rowid, "name", "rank_") SELECT "id", "name", "rank" FROM "Place" WHERE ("id") = (new."id");
END;
CREATE TRIGGER "rowlens_search_Place_update" AFTER UPDATE OF "id", "name", "rank", rowid, oid, _rowid_ ON "Place" WHEN old."id" IS NOT new."id" COLLATE BINARY OR old."name" IS NOT new."name" COLLATE BINARY OR old."rank" IS NOT new."rank" COLLATE BINARY BEGIN
  DELETE FROM "rowlens_search_Place_index" WHERE (rowid) = (old."id");
  DELETE FROM "rowlens_search_Place_index" WHERE (rowid) = (new."id");
  INSERT INTO "rowlens_search_Place_index" (rowid, "name", "rank_") SELECT "id", "name", "rank" FROM "Place" WHERE ("id") = (old."id") OR ("id") = (new."id");
END;
